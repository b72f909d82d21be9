import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import { derivedKey } from "../storage/derived-key.js";

const [FORMAT, NONCE_BYTES, TAG_BYTES] = [1, 12, 16];

/** AES-256-GCM. `owner` is authenticated with the value, so a row that is moved to another owner does not open. */
export interface Vault {
  seal(value: string, owner: string): Uint8Array;
  /** Undefined where it was sealed with another key. */
  open(sealed: Uint8Array, owner: string): string | undefined;
}

export function openVault(server: { readonly masterKey: string }): Vault {
  const key = derivedKey(server, "secrets");
  return {
    seal(value, owner) {
      const nonce = randomBytes(NONCE_BYTES);
      const cipher = createCipheriv("aes-256-gcm", key, nonce).setAAD(Buffer.from(owner));
      return Buffer.concat([Uint8Array.of(FORMAT), nonce, cipher.update(value), cipher.final(), cipher.getAuthTag()]);
    },
    open(sealed, owner) {
      try {
        const decipher = createDecipheriv("aes-256-gcm", key, sealed.subarray(1, 1 + NONCE_BYTES));
        decipher.setAAD(Buffer.from(owner)).setAuthTag(sealed.subarray(-TAG_BYTES));
        return Buffer.concat([
          decipher.update(sealed.subarray(1 + NONCE_BYTES, -TAG_BYTES)),
          decipher.final(),
        ]).toString();
      } catch {
        return undefined;
      }
    },
  };
}
