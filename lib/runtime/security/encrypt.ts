import {
  type CipherGCM,
  constants,
  createCipheriv,
  publicEncrypt,
  randomBytes,
  type X509Certificate,
} from "node:crypto";
import { CIPHERS, DIGESTS } from "./algorithms.js";
import { referTo } from "./certificates.js";
import { insert, serializeContent } from "./dom.js";
import { type Message, newId } from "./message.js";
import { DS, MESSAGE_SECURITY_11, WSSE, WSSE11, XENC, XENC11 } from "./names.js";
import type { EncryptSettings, KeyTransport } from "./settings.js";

export interface Recipient extends Omit<EncryptSettings, "certificate"> {
  readonly certificate: X509Certificate;
}

const KEY_TRANSPORTS: Readonly<Record<KeyTransport, string>> = {
  "rsa-1_5": `<xenc:EncryptionMethod Algorithm="${XENC}rsa-1_5"/>`,
  "rsa-oaep": `<xenc:EncryptionMethod Algorithm="${XENC}rsa-oaep-mgf1p"/>`,
  "rsa-oaep-sha256":
    `<xenc:EncryptionMethod Algorithm="${XENC11}rsa-oaep"><ds:DigestMethod Algorithm="${DIGESTS.sha256}"/>` +
    `<xenc11:MGF xmlns:xenc11="${XENC11}" Algorithm="${XENC11}mgf1sha256"/></xenc:EncryptionMethod>`,
};

/** Encrypts the Body's content, and adds its EncryptedKey before `next`. Gives the first element that it added. */
export function encrypt({ body }: Message, security: Element, next: Node | null, to: Recipient): Element | undefined {
  const { uri, name, keyBytes, ivBytes, tagBytes } = CIPHERS[to.cipher ?? "aes256-gcm"];
  const [key, iv] = [randomBytes(keyBytes), randomBytes(ivBytes)];
  const cipher = createCipheriv(name, key, iv);
  const pieces = [iv, cipher.update(serializeContent(body), "utf8"), cipher.final()];
  if (tagBytes > 0) pieces.push((cipher as CipherGCM).getAuthTag());

  const [keyId, dataId] = [newId("EK"), newId("ED")];
  const namespaces = `xmlns:xenc="${XENC}" xmlns:ds="${DS}"`;
  const tokenType = `xmlns:wsse11="${WSSE11}" wsse11:TokenType="${MESSAGE_SECURITY_11}#EncryptedKey"`;
  while (body.lastChild) body.removeChild(body.lastChild);
  insert(
    `<xenc:EncryptedData ${namespaces} Id="${dataId}" Type="${XENC}Content"><xenc:EncryptionMethod Algorithm="${uri}"/>` +
      `<ds:KeyInfo><wsse:SecurityTokenReference xmlns:wsse="${WSSE}" ${tokenType}><wsse:Reference URI="#${keyId}"/>` +
      `</wsse:SecurityTokenReference></ds:KeyInfo>${cipherData(Buffer.concat(pieces))}</xenc:EncryptedData>`,
    body,
  );

  const { keyTransport = "rsa-oaep", certificate } = to;
  const padding = keyTransport === "rsa-1_5" ? constants.RSA_PKCS1_PADDING : constants.RSA_PKCS1_OAEP_PADDING;
  const oaepHash = keyTransport === "rsa-oaep-sha256" ? "sha256" : "sha1";
  const wrapped = publicEncrypt(
    { key: certificate.publicKey, padding, ...(keyTransport !== "rsa-1_5" && { oaepHash }) },
    key,
  );
  const { token, reference } = referTo(certificate, to.reference ?? "issuerSerial");
  const encryptedKey =
    `<xenc:EncryptedKey ${namespaces} Id="${keyId}">${KEY_TRANSPORTS[keyTransport]}<ds:KeyInfo>${reference}</ds:KeyInfo>` +
    `${cipherData(wrapped)}<xenc:ReferenceList><xenc:DataReference URI="#${dataId}"/></xenc:ReferenceList></xenc:EncryptedKey>`;
  return insert(token + encryptedKey, security, next)[0];
}

function cipherData(bytes: Buffer): string {
  return `<xenc:CipherData><xenc:CipherValue>${bytes.toString("base64")}</xenc:CipherValue></xenc:CipherData>`;
}
