import { createDecipheriv, getCipherInfo, pbkdf2 } from "node:crypto";
import { promisify } from "node:util";
import forge from "node-forge";
import { type Asn1, childrenOf, octetsOf, oidOf, parseBer } from "./ber.js";
import { KeyStoreProblem, wrongPassword } from "./contents.js";

const PBES2 = "1.2.840.113549.1.5.13";
const PBKDF2 = "1.2.840.113549.1.5.12";
/** With SHA-1: three-key triple DES, and 40-bit RC2. */
const LEGACY = ["1.2.840.113549.1.12.1.3", "1.2.840.113549.1.12.1.6"];
const DIGESTS: Readonly<Record<string, string>> = {
  "1.2.840.113549.2.7": "sha1",
  "1.2.840.113549.2.8": "sha224",
  "1.2.840.113549.2.9": "sha256",
  "1.2.840.113549.2.10": "sha384",
  "1.2.840.113549.2.11": "sha512",
};
const CIPHERS: Readonly<Record<string, string>> = {
  "2.16.840.1.101.3.4.1.2": "aes-128-cbc",
  "2.16.840.1.101.3.4.1.22": "aes-192-cbc",
  "2.16.840.1.101.3.4.1.42": "aes-256-cbc",
  "1.2.840.113549.3.7": "des-ede3-cbc",
};
const MAX_ITERATIONS = 5_000_000;

interface ForgePbe {
  getCipher(oid: string, parameters: Asn1, password: string | null): forge.cipher.BlockCipher;
}

/** Decrypts an ASN.1 sequence. A wrong password shows in the padding, or else in what comes out. */
export async function decrypt(algorithm: Asn1, data: Buffer, password: string | undefined): Promise<Asn1> {
  const [id, parameters] = childrenOf(algorithm);
  const oid = oidOf(id);
  if (oid !== PBES2 && !LEGACY.includes(oid)) unsupported(oid);
  // Writers disagree on how the old schemes encode an empty password.
  for (const secret of password ? [password] : ["", null]) {
    try {
      const plain = oid === PBES2 ? await pbes2(parameters, data, secret ?? "") : legacy(oid, parameters, data, secret);
      if (plain[0] === 0x30) return parseBer(plain);
    } catch (error) {
      if (error instanceof KeyStoreProblem) throw error;
    }
  }
  throw wrongPassword(password);
}

async function pbes2(parameters: Asn1, data: Buffer, password: string): Promise<Buffer> {
  const [[kdf, kdfParameters] = [], [scheme, iv] = []] = childrenOf(parameters).map(childrenOf);
  if (oidOf(kdf) !== PBKDF2) unsupported(oidOf(kdf));
  const [salt, iterations, ...optional] = childrenOf(kdfParameters);
  const prf = optional.find((node) => node.constructed);
  const prfOid = prf && oidOf(childrenOf(prf)[0]);
  const digest = prfOid ? (DIGESTS[prfOid] ?? unsupported(prfOid)) : "sha1";
  const cipher = CIPHERS[oidOf(scheme)] ?? unsupported(oidOf(scheme));
  const length = getCipherInfo(cipher)?.keyLength ?? 0;
  const key = await promisify(pbkdf2)(password, octetsOf(salt), countOf(iterations), length, digest);
  const decipher = createDecipheriv(cipher, key, octetsOf(iv));
  return Buffer.concat([decipher.update(data), decipher.final()]);
}

function legacy(oid: string, parameters: Asn1, data: Buffer, password: string | null): Buffer {
  countOf(childrenOf(parameters)[1]);
  const cipher = (forge.pki as unknown as { pbe: ForgePbe }).pbe.getCipher(oid, parameters, password);
  cipher.update(forge.util.createBuffer(data.toString("latin1")));
  return Buffer.from(cipher.finish() ? cipher.output.getBytes() : "", "latin1");
}

function countOf(iterations: Asn1): number {
  const count = Number.parseInt(octetsOf(iterations).toString("hex"), 16);
  if (count <= MAX_ITERATIONS) return count;
  throw new KeyStoreProblem(`asks for more than ${MAX_ITERATIONS} iterations. Export it again with fewer.`);
}

function unsupported(oid: string): never {
  throw new KeyStoreProblem(`is encrypted with an algorithm (${oid}) that is not supported. Export it with AES.`);
}
