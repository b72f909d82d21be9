import { createPrivateKey, type KeyObject, X509Certificate } from "node:crypto";
import { type Asn1, childrenOf, derOf, octetsOf, oidOf, parseBer } from "./ber.js";
import type { Contents, Passwords } from "./contents.js";
import { decrypt } from "./password-encryption.js";

const DATA = "1.2.840.113549.1.7.1";
const KEY_BAG = "1.2.840.113549.1.12.10.1.1";
const SHROUDED_KEY_BAG = "1.2.840.113549.1.12.10.1.2";
const CERT_BAG = "1.2.840.113549.1.12.10.1.3";
const FRIENDLY_NAME = "1.2.840.113549.1.9.20";

/**
 * RFC 7292. Node gives no key out of such a file, and refuses RC2, which Windows and Java long wrote. node-forge's own
 * reader knows RSA alone, and fails on AES with a password outside ASCII.
 */
export async function readPkcs12(bytes: Buffer, { password, keyPassword = password }: Passwords): Promise<Contents> {
  const contents: Contents = { keys: [], certificates: [] };
  const [, authSafe] = childrenOf(parseBer(bytes));
  for (const contentInfo of childrenOf(parseBer(octetsOf(childrenOf(authSafe)[1])))) {
    for (const bag of childrenOf(await safeContents(contentInfo, password))) {
      const [id, wrapped, attributes] = childrenOf(bag);
      const [value] = childrenOf(wrapped);
      const type = oidOf(id);
      if (type === CERT_BAG) contents.certificates.push(new X509Certificate(octetsOf(childrenOf(value)[1])));
      else if (type === KEY_BAG) contents.keys.push({ alias: friendlyName(attributes), read: () => toKey(value) });
      else if (type === SHROUDED_KEY_BAG) {
        const [algorithm, data] = childrenOf(value);
        const read = async (): Promise<KeyObject> => toKey(await decrypt(algorithm, octetsOf(data), keyPassword));
        contents.keys.push({ alias: friendlyName(attributes), read });
      }
    }
  }
  return contents;
}

async function safeContents(contentInfo: Asn1, password: string | undefined): Promise<Asn1> {
  const [type, content] = childrenOf(contentInfo);
  if (oidOf(type) === DATA) return parseBer(octetsOf(content));
  const [, encryptedContentInfo] = childrenOf(childrenOf(content)[0]);
  const [, algorithm, data] = childrenOf(encryptedContentInfo);
  return decrypt(algorithm, octetsOf(data), password);
}

function friendlyName(attributes: Asn1): string | undefined {
  const attribute = attributes && childrenOf(attributes).find((node) => oidOf(childrenOf(node)[0]) === FRIENDLY_NAME);
  return attribute && String(childrenOf(childrenOf(attribute)[1])[0]?.value);
}

function toKey(privateKeyInfo: Asn1): KeyObject {
  return createPrivateKey({ key: derOf(privateKeyInfo), format: "der", type: "pkcs8" });
}
