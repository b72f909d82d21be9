import { createPrivateKey, type KeyObject, X509Certificate } from "node:crypto";
import { UsageError } from "../errors.js";
import { type Contents, KeyStoreProblem, type Passwords, type StoredKey } from "./key-stores/contents.js";
import { readPem } from "./key-stores/pem.js";

/** A file's bytes, PEM text, or the base64 of a binary file. Never a path. */
export type KeyMaterial = string | Uint8Array;

/** PEM, DER, PKCS#12 (.p12, .pfx) or JKS. The format is told from the content. */
export interface KeyStoreSource extends Passwords {
  readonly data: KeyMaterial;
  /** The private key, where it is in a file of its own. */
  readonly key?: KeyMaterial | undefined;
  /** Which key to use, where the store holds several. */
  readonly alias?: string | undefined;
}

export interface KeyPair {
  /** Unencrypted PKCS#8, as PEM. */
  readonly key: string;
  /** As PEM: the key's own certificate, then its issuers. */
  readonly certificates: readonly [string, ...string[]];
}

/** A private key and its certificate chain. `subject` starts the message of a `UsageError`. */
export function readKeyStore(source: KeyStoreSource, subject = "The key store"): Promise<KeyPair> {
  return explained(subject, async () => {
    const { keys, certificates } = await open(source.data, source);
    const key = await chooseKey(source.key ? (await open(source.key, source)).keys : keys, source.alias).read();
    const pem = key.export({ type: "pkcs8", format: "pem" }).toString();
    return { key: pem, certificates: chainOf(key, certificates) };
  });
}

/** All the certificates of a file or trust store, as PEM. */
export function readCertificates(source: KeyMaterial | KeyStoreSource, subject = "The trust store"): Promise<string[]> {
  const store = typeof source === "string" || source instanceof Uint8Array ? { data: source } : source;
  return explained(subject, async () => {
    const { certificates } = await open(store.data, store);
    if (certificates.length === 0) throw new KeyStoreProblem("holds no certificate. Give a file that does.");
    return certificates.map(String);
  });
}

async function explained<Result>(subject: string, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof KeyStoreProblem) throw new UsageError(`${subject} ${error.message}`);
    if ((error as NodeJS.ErrnoException).code === "ERR_MODULE_NOT_FOUND") throw error;
    throw new UsageError(`${subject} is damaged or cut short. Copy or export it again, as a binary file.`);
  }
}

async function open(material: KeyMaterial, passwords: Passwords): Promise<Contents> {
  let bytes = Buffer.from(material);
  const text = bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf16le" : "utf8");
  if (text.includes("-----BEGIN ")) return readPem(text, passwords);
  if (/^[A-Za-z\d+/=\s]+$/.test(text.trim())) bytes = Buffer.from(text, "base64");
  if (/^(feedfeed|cececece)/.test(bytes.toString("hex", 0, 4))) {
    return (await import("./key-stores/jks.js")).readJks(bytes, passwords);
  }
  if (bytes[0] !== 0x30) {
    throw new KeyStoreProblem("is not PEM, DER, PKCS#12 or JKS. Give the content of such a file, not its path.");
  }
  const length = bytes[1] ?? 0;
  const start = length < 0x80 ? 2 : length - 0x7e;
  if (bytes.toString("hex", start, start + 3) === "020103") {
    return (await import("./key-stores/pkcs12.js")).readPkcs12(bytes, passwords);
  }
  if (bytes[start] === 0x30) return { keys: [], certificates: [new X509Certificate(bytes)] };
  return { keys: [{ read: () => createPrivateKey({ key: bytes, format: "der", type: "pkcs8" }) }], certificates: [] };
}

function chooseKey(keys: readonly StoredKey[], alias: string | undefined): StoredKey {
  if (keys.length === 0) throw new KeyStoreProblem("holds no private key. Give the key too, or a store that has it.");
  const [key, other] = keys.filter((stored) => !alias || stored.alias?.toLowerCase() === alias.toLowerCase());
  if (key && !other) return key;
  const aliases = keys.map((stored) => stored.alias ?? "(none)").join(", ");
  throw new KeyStoreProblem(`${key ? "holds several keys" : `has no key "${alias}"`}. Choose an alias: ${aliases}.`);
}

function chainOf(key: KeyObject, certificates: readonly X509Certificate[]): KeyPair["certificates"] {
  const own = certificates.find((certificate) => certificate.checkPrivateKey(key));
  if (!own) throw new KeyStoreProblem("has no certificate for its private key. Give the pair that belong together.");
  const chain = [own];
  for (const link of chain) {
    const issuer = certificates.find(
      (candidate) => link.checkIssued(candidate) && !chain.some(({ raw }) => raw.equals(candidate.raw)),
    );
    if (issuer) chain.push(issuer);
  }
  return [String(own), ...chain.slice(1).map(String)];
}
