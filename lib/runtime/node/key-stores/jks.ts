import { createHash, createPrivateKey, type KeyObject, X509Certificate } from "node:crypto";
import { childrenOf, octetsOf, oidOf, parseBer } from "./ber.js";
import { type Contents, KeyStoreProblem, type Passwords, wrongPassword } from "./contents.js";

const KEY_ENTRY = 1;
const CERTIFICATE_ENTRY = 2;
const KEY_PROTECTOR = "1.3.6.1.4.1.42.2.17.1.1";
const DIGEST_SIZE = 20;
const JCEKS = "is JCEKS. Convert it with: keytool -importkeystore -deststoretype pkcs12";

/** Java's own format. As in Java, the certificates can be read without the password. */
export function readJks(bytes: Buffer, { password, keyPassword = password }: Passwords): Contents {
  let at = 4;
  const take = (length: number): Buffer => {
    at += length;
    if (at > bytes.length - DIGEST_SIZE) throw new RangeError("The store ends early.");
    return bytes.subarray(at - length, at);
  };
  const integer = (): number => take(4).readUInt32BE();
  const text = (): string => take(take(2).readUInt16BE()).toString();
  const namesTypes = integer() === 2;
  const contents: Contents = { keys: [], certificates: [] };
  for (let entries = integer(); entries > 0; entries--) {
    const tag = integer();
    const alias = text();
    take(8); // The date of creation.
    if (tag === KEY_ENTRY) {
      const protectedKey = take(integer());
      contents.keys.push({ alias, read: () => recoverKey(protectedKey, keyPassword) });
    } else if (tag !== CERTIFICATE_ENTRY) throw new KeyStoreProblem(JCEKS);
    for (let count = tag === KEY_ENTRY ? integer() : 1; count > 0; count--) {
      if (namesTypes) text();
      contents.certificates.push(new X509Certificate(take(integer())));
    }
  }
  const digest = password && sha1(utf16(password), Buffer.from("Mighty Aphrodite"), bytes.subarray(0, at));
  if (digest && !digest.equals(bytes.subarray(at, at + DIGEST_SIZE))) throw wrongPassword(password);
  return contents;
}

/** The key is XORed with a chain of SHA-1 digests, and stands between their salt and a checksum. */
function recoverKey(protectedKey: Buffer, password: string | undefined): KeyObject {
  const [algorithm, data] = childrenOf(parseBer(protectedKey));
  if (oidOf(childrenOf(algorithm)[0]) !== KEY_PROTECTOR) throw new KeyStoreProblem(JCEKS);
  const sealed = octetsOf(data);
  const secret = utf16(password ?? "");
  const key = Buffer.from(sealed.subarray(DIGEST_SIZE, -DIGEST_SIZE));
  let pad = sealed.subarray(0, DIGEST_SIZE);
  for (const [index, byte] of key.entries()) {
    if (index % DIGEST_SIZE === 0) pad = sha1(secret, pad);
    key[index] = byte ^ pad.readUInt8(index % DIGEST_SIZE);
  }
  if (sha1(secret, key).equals(sealed.subarray(-DIGEST_SIZE))) {
    return createPrivateKey({ key, format: "der", type: "pkcs8" });
  }
  if (!password) throw wrongPassword(password);
  throw new KeyStoreProblem("has a key with a password of its own. Give that as the key's password.");
}

function utf16(text: string): Buffer {
  return Buffer.from(text, "utf16le").swap16();
}

function sha1(...pieces: Buffer[]): Buffer {
  return createHash("sha1").update(Buffer.concat(pieces)).digest();
}
