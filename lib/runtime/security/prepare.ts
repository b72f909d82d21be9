import type { KeyObject } from "node:crypto";
import { UsageError } from "../errors.js";
import { checkSettings } from "../soap/tokens/settings.js";
import { checkShape, type Group } from "../soap/tokens/shape.js";
import { CIPHERS, DIGESTS } from "./algorithms.js";
import type { Recipient } from "./encrypt.js";
import { certificatesIn, readIdentity } from "./keys.js";
import type { EncryptSettings, SecuritySettings, SignSettings, VerifySettings } from "./settings.js";
import type { Signer } from "./sign.js";
import type { Trust } from "./verify.js";

const KEY: Group = {
  key: "text",
  certificate: "text",
  keyStore: "bytes",
  password: "text",
  alias: "text",
  keyPassword: "text",
};
const reference = ["binarySecurityToken", "issuerSerial", "subjectKeyIdentifier", "thumbprint"];
const PARTS = ["Body", "Timestamp", "UsernameToken", "Addressing", "BinarySecurityToken"];
const digest = Object.keys(DIGESTS);
const SHAPE: Group = {
  sign: { ...KEY, reference, digest, signatureDigest: digest, parts: "texts", headers: "texts" },
  verify: {
    "certificates!": "texts",
    requireTimestamp: "flag",
    clockSkewSeconds: "seconds",
    allowSha1: "flag",
    allowUnsignedFaults: "flag",
    allowUnsignedHeaders: "flag",
    allowUnsignedAttachments: "flag",
  },
  encrypt: {
    "certificate!": "text",
    cipher: Object.keys(CIPHERS),
    keyTransport: ["rsa-oaep", "rsa-oaep-sha256", "rsa-1_5"],
    reference,
    beforeSigning: "flag",
  },
  decrypt: { ...KEY, required: "flag" },
};

export interface Prepared {
  readonly signer: Signer | undefined;
  readonly recipient: Recipient | undefined;
  readonly trust: Trust | undefined;
  readonly decryptionKey: KeyObject | undefined;
}

export function checkSecuritySettings(settings: SecuritySettings): void {
  checkSettings(settings, SHAPE);
  for (const part of settings.sign?.parts ?? []) checkShape(part, PARTS, "sign.parts");
  if (settings.verify?.certificates.length === 0) {
    throw new UsageError("The WS-Security setting verify.certificates is empty. Add the service's certificate.");
  }
}

/** Reads the keys and certificates. */
export async function prepare({ sign, verify, encrypt, decrypt }: SecuritySettings): Promise<Prepared> {
  const signer = sign && (await signerOf(sign));
  const hasOwnKey = decrypt && (decrypt.key !== undefined || decrypt.keyStore !== undefined || !signer);
  return {
    signer,
    recipient: encrypt && (await recipientOf(encrypt)),
    trust: verify && (await trustOf(verify, sign)),
    decryptionKey: (hasOwnKey ? await readIdentity(decrypt, "decrypt") : signer)?.privateKey,
  };
}

async function signerOf(settings: SignSettings): Promise<Signer> {
  const identity = await readIdentity(settings, "sign");
  if (/^(rsa|ec)$/.test(identity.privateKey.asymmetricKeyType ?? "")) return { ...settings, ...identity };
  throw new UsageError("The WS-Security key in sign cannot make XML signatures. Use an RSA or an EC key.");
}

async function recipientOf(settings: EncryptSettings): Promise<Recipient> {
  const certificates = await certificatesIn(settings.certificate, "encrypt.certificate");
  // A chain may come in either order, and its issuers are not the recipient.
  const certificate =
    certificates.find(
      (each) => !certificates.some((other) => !other.raw.equals(each.raw) && other.checkIssued(each)),
    ) ?? certificates[0];
  if (certificate?.publicKey.asymmetricKeyType === "rsa") return { ...settings, certificate };
  throw new UsageError("encrypt.certificate has no RSA key. Ask the service for its encryption certificate.");
}

async function trustOf(settings: VerifySettings, sign: SignSettings | undefined): Promise<Trust> {
  const lists = await Promise.all(settings.certificates.map((data) => certificatesIn(data, "verify.certificates")));
  const allowSha1 = settings.allowSha1 ?? (sign?.digest === "sha1" || sign?.signatureDigest === "sha1");
  return { ...settings, certificates: lists.flat(), allowSha1 };
}
