import { DS, DS_MORE, XENC, XENC11 } from "./names.js";
import type { Cipher, Digest } from "./settings.js";

export const DIGESTS: Readonly<Record<Digest, string>> = {
  sha1: `${DS}sha1`,
  sha256: `${XENC}sha256`,
  sha384: `${DS_MORE}sha384`,
  sha512: `${XENC}sha512`,
};

/** `keyType` is Node's: `rsa` or `ec`. */
export function signatureMethod(keyType: string | undefined, digest: Digest): string {
  if (keyType === "ec") return `${DS_MORE}ecdsa-${digest}`;
  return `${digest === "sha1" ? DS : DS_MORE}rsa-${digest}`;
}

export function findDigest(matches: (digest: Digest) => boolean): Digest | undefined {
  return (Object.keys(DIGESTS) as Digest[]).find(matches);
}

export interface BlockCipher {
  readonly uri: string;
  /** OpenSSL's. */
  readonly name: string;
  readonly keyBytes: number;
  readonly ivBytes: number;
  /** 0 for CBC. */
  readonly tagBytes: number;
}

function aes(bits: number, mode: "cbc" | "gcm"): BlockCipher {
  const [namespace, ivBytes, tagBytes] = mode === "gcm" ? [XENC11, 12, 16] : [XENC, 16, 0];
  return { uri: `${namespace}aes${bits}-${mode}`, name: `aes-${bits}-${mode}`, keyBytes: bits / 8, ivBytes, tagBytes };
}

export const CIPHERS: Readonly<Record<Cipher, BlockCipher>> = {
  "aes128-gcm": aes(128, "gcm"),
  "aes192-gcm": aes(192, "gcm"),
  "aes256-gcm": aes(256, "gcm"),
  "aes128-cbc": aes(128, "cbc"),
  "aes192-cbc": aes(192, "cbc"),
  "aes256-cbc": aes(256, "cbc"),
  "tripledes-cbc": { uri: `${XENC}tripledes-cbc`, name: "des-ede3-cbc", keyBytes: 24, ivBytes: 8, tagBytes: 0 },
};
