import { constants, createDecipheriv, type DecipherGCM, type KeyObject, privateDecrypt } from "node:crypto";
import { type BlockCipher, CIPHERS, DIGESTS, findDigest } from "./algorithms.js";
import { algorithmOf, bytesOf, child, insert } from "./dom.js";
import { SecurityError } from "./errors.js";
import { DS, XENC, XENC11 } from "./names.js";

/** Puts the plain content in the place of `replaced`: the EncryptedData, or its EncryptedHeader. */
export function decrypt(data: Element, encryptedKey: Element, privateKey: KeyObject, replaced: Element): Element[] {
  const algorithm = algorithmOf(child(data, XENC, "EncryptionMethod"));
  const cipher = Object.values(CIPHERS).find(({ uri }) => uri === algorithm);
  if (!cipher)
    throw new SecurityError(`The reply is encrypted with "${algorithm}". Ask the service for AES-GCM or AES-CBC.`);
  const oaep = oaepParameters(child(encryptedKey, XENC, "EncryptionMethod"));
  const parent = replaced.parentNode as Element;
  try {
    const key = privateDecrypt(
      { key: privateKey, padding: constants.RSA_PKCS1_OAEP_PADDING, ...oaep },
      cipherValue(encryptedKey),
    );
    const text = new TextDecoder("utf-8", { fatal: true }).decode(decipher(cipher, key, cipherValue(data)));
    const elements = insert(text.replace(/^<\?xml\s[^>]*\?>/, ""), parent, replaced);
    parent.removeChild(replaced);
    return elements;
  } catch {
    // One message and no cause, whatever failed: a sender who could tell the failures apart could read CBC data.
    throw new SecurityError(
      "The reply cannot be decrypted: it is for another key, or was changed on the way. " +
        "Check that the service encrypts for the certificate of the key in decrypt (or else in sign).",
    );
  }
}

function cipherValue(element: Element): Buffer {
  return bytesOf(child(child(element, XENC, "CipherData"), XENC, "CipherValue"));
}

function oaepParameters(method: Element | undefined): { oaepHash: string; oaepLabel?: Buffer } {
  const algorithm = algorithmOf(method);
  if (algorithm === `${XENC}rsa-1_5`) {
    throw new SecurityError(
      "The reply's key is wrapped with RSA-1_5, which is never decrypted: that would expose the private key's work " +
        "to Bleichenbacher's attack. Ask the service for RSA-OAEP (an algorithm suite without Rsa15).",
    );
  }
  const digestMethod = algorithmOf(child(method, DS, "DigestMethod")) || DIGESTS.sha1;
  const mask = algorithmOf(child(method, XENC11, "MGF")) || `${XENC11}mgf1sha1`;
  const oaepHash = findDigest((digest) => DIGESTS[digest] === digestMethod && mask === `${XENC11}mgf1${digest}`);
  if (!oaepHash || (algorithm !== `${XENC}rsa-oaep-mgf1p` && algorithm !== `${XENC11}rsa-oaep`)) {
    throw new SecurityError(
      `The reply's key is wrapped with "${algorithm}" (digest "${digestMethod}", mask "${mask}"). ` +
        "Ask the service for RSA-OAEP with the same hash for digest and mask.",
    );
  }
  const oaepLabel = bytesOf(child(method, XENC, "OAEPparams"));
  return oaepLabel.length > 0 ? { oaepHash, oaepLabel } : { oaepHash };
}

function decipher({ name, ivBytes, tagBytes }: BlockCipher, key: Buffer, bytes: Buffer): Buffer {
  if (bytes.length < ivBytes + tagBytes) throw new RangeError("Too short.");
  // XML Encryption's padding may hold any bytes before the last, which OpenSSL's would refuse.
  const cipher = createDecipheriv(name, key, bytes.subarray(0, ivBytes)).setAutoPadding(false);
  if (tagBytes > 0) (cipher as DecipherGCM).setAuthTag(bytes.subarray(-tagBytes));
  const plain = Buffer.concat([cipher.update(bytes.subarray(ivBytes, bytes.length - tagBytes)), cipher.final()]);
  if (tagBytes > 0) return plain;
  const padding = plain.at(-1) ?? 0;
  if (padding < 1 || padding > ivBytes) throw new RangeError("Bad padding.");
  return plain.subarray(0, -padding);
}
