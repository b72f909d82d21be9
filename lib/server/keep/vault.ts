import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { link, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { newId, newToken } from "../access/tokens.js";
import type { Settings } from "../settings.js";

const [FORMAT, NONCE_BYTES, TAG_BYTES] = [1, 12, 16];

/** AES-256-GCM. `owner` is authenticated with the value, so a row that is moved to another owner does not open. */
export interface Vault {
  seal(value: string, owner: string): Uint8Array;
  /** Undefined where it was sealed with another key. */
  open(sealed: Uint8Array, owner: string): string | undefined;
}

export async function openVault({ secretKey, dataDir }: Settings): Promise<Vault> {
  const key = Buffer.from(hkdfSync("sha256", secretKey ?? (await keyFile(dataDir)), "", "soapstone secrets", 32));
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

/** Written whole and then linked, so that two requests at once end with one key. */
async function keyFile(dataDir: string): Promise<string> {
  const path = join(dataDir, "secret.key");
  const unless = (code: string) => (error: NodeJS.ErrnoException) => {
    if (error.code !== code) throw error;
  };
  const known = await readFile(path, "utf8").catch(unless("ENOENT"));
  if (known) return known.trim();
  const draft = `${path}.${newId()}`;
  await writeFile(draft, `${newToken()}\n`, { mode: 0o600, flush: true });
  await link(draft, path)
    .catch(unless("EEXIST"))
    .finally(() => rm(draft));
  return (await readFile(path, "utf8")).trim();
}
