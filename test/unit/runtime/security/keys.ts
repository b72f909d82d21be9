import { generateKeyPairSync } from "node:crypto";
import forge from "node-forge";

/** A fresh RSA key and its self-signed certificate, as PEM and as a PKCS#12 store with the password "store". */
export function makeIdentity(name: string, notAfter = new Date(Date.now() + 86_400_000)) {
  const key = generateKeyPairSync("rsa", { modulusLength: 2048 })
    .privateKey.export({ type: "pkcs8", format: "pem" })
    .toString();
  const privateKey = forge.pki.privateKeyFromPem(key);
  const made = forge.pki.createCertificate();
  const subject = [
    { shortName: "C", value: "NL" },
    { shortName: "O", value: "Parcels, Post & Cö", valueTagClass: forge.asn1.Type.UTF8 },
    { shortName: "CN", value: name },
    { name: "emailAddress", value: `${name}@example.test`, valueTagClass: forge.asn1.Type.IA5STRING },
  ];
  made.publicKey = forge.pki.setRsaPublicKey(privateKey.n, privateKey.e);
  made.serialNumber = `7f${Buffer.from(name.padEnd(12, "x")).toString("hex")}`;
  made.validity.notBefore = new Date(Date.now() - 10 * 86_400_000);
  made.validity.notAfter = notAfter;
  made.setSubject(subject);
  made.setIssuer(subject);
  made.setExtensions([{ name: "subjectKeyIdentifier" }]);
  made.sign(privateKey, forge.md.sha256.create());
  const store = forge.pkcs12.toPkcs12Asn1(privateKey, made, "store", { algorithm: "3des", friendlyName: name });
  const keyStore = forge.util.encode64(forge.asn1.toDer(store).getBytes());
  return { pem: { key, certificate: forge.pki.certificateToPem(made) }, keyStore };
}
