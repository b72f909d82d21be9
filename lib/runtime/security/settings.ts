import type { TokenSettings } from "../soap/tokens/settings.js";

/** A private key: as PEM, or in a key store. */
export interface KeySettings {
  /** PEM. It may hold the certificate too. */
  readonly key?: string | undefined;
  /** PEM, or DER in base64. */
  readonly certificate?: string | undefined;
  /** A PKCS#12 or JKS file: its bytes, or those in base64. */
  readonly keyStore?: string | Uint8Array | undefined;
  /** Of the key store, or of an encrypted PEM key. */
  readonly password?: string | undefined;
  /** Where a key store has several keys. */
  readonly alias?: string | undefined;
  /** Where a JKS key has a password of its own. */
  readonly keyPassword?: string | undefined;
}

/** How a message names a certificate. Only `binarySecurityToken` sends it. */
export type KeyReference = "binarySecurityToken" | "issuerSerial" | "subjectKeyIdentifier" | "thumbprint";
export type Digest = "sha1" | "sha256" | "sha384" | "sha512";
export type Cipher = `aes${128 | 192 | 256}-${"cbc" | "gcm"}` | "tripledes-cbc";
export type KeyTransport = "rsa-oaep" | "rsa-oaep-sha256" | "rsa-1_5";

export interface SignSettings extends KeySettings {
  /** `"binarySecurityToken"` by default. */
  readonly reference?: KeyReference | undefined;
  /** Of the parts and of the signature. `"sha256"` by default. */
  readonly digest?: Digest | undefined;
  /** Of the signature alone, for suites such as Basic256Sha256, which has SHA-1 here. */
  readonly signatureDigest?: Digest | undefined;
  /** By default `Body`, `Timestamp`, `UsernameToken` and `Addressing`. One that a message lacks is passed over. */
  readonly parts?:
    | readonly ("Body" | "Timestamp" | "UsernameToken" | "Addressing" | "BinarySecurityToken")[]
    | undefined;
  /** Further header blocks: `local`, `{namespace}local`, or `*` for all. One that a message lacks is passed over. */
  readonly headers?: readonly string[] | undefined;
}

export interface VerifySettings {
  /** The service's own signing certificates: PEM, or DER in base64. An issuer's does not stand for those it issued. */
  readonly certificates: readonly string[];
  /** Refuse a reply without a signed Timestamp. */
  readonly requireTimestamp?: boolean | undefined;
  /** How far the clocks may differ. 60 by default. */
  readonly clockSkewSeconds?: number | undefined;
  /** By default, only where requests are signed with SHA-1. */
  readonly allowSha1?: boolean | undefined;
  /** Let a fault with no signature through as a `SoapFault`. */
  readonly allowUnsignedFaults?: boolean | undefined;
  /** Keep the header blocks that are not signed, which are dropped by default. */
  readonly allowUnsignedHeaders?: boolean | undefined;
  /** Let the Body refer to MIME parts that the signature does not cover. */
  readonly allowUnsignedAttachments?: boolean | undefined;
}

export interface EncryptSettings {
  /** The service's: PEM, or DER in base64. */
  readonly certificate: string;
  /** `"aes256-gcm"` by default. */
  readonly cipher?: Cipher | undefined;
  /** `"rsa-oaep"` by default. */
  readonly keyTransport?: KeyTransport | undefined;
  /** `"issuerSerial"` by default. */
  readonly reference?: KeyReference | undefined;
  /** Encrypt and then sign. By default it is the other way round. */
  readonly beforeSigning?: boolean | undefined;
}

/** With no key of its own, it takes that of `sign`. */
export interface DecryptSettings extends KeySettings {
  /** Refuse a result whose Body is not encrypted. */
  readonly required?: boolean | undefined;
}

/** Plain data: it survives `JSON.stringify`, with key stores in base64. */
export interface SecuritySettings extends TokenSettings {
  readonly sign?: SignSettings | undefined;
  readonly verify?: VerifySettings | undefined;
  readonly encrypt?: EncryptSettings | undefined;
  readonly decrypt?: DecryptSettings | undefined;
}
