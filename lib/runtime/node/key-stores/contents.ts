import type { KeyObject, X509Certificate } from "node:crypto";

export interface Passwords {
  readonly password?: string | undefined;
  /** Where the key's password is not the store's. */
  readonly keyPassword?: string | undefined;
}

/** Only the chosen key is decrypted, since the others may have other passwords. */
export interface StoredKey {
  readonly alias?: string | undefined;
  read(): KeyObject | Promise<KeyObject>;
}

export interface Contents {
  readonly keys: StoredKey[];
  readonly certificates: X509Certificate[];
}

/** Its message continues a sentence whose subject is the store. */
export class KeyStoreProblem extends Error {}

export function wrongPassword(password: string | undefined): KeyStoreProblem {
  return new KeyStoreProblem(
    password ? "does not open with that password. Check the password." : "is encrypted. Give its password.",
  );
}
