import { link, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { newId, newToken } from "../access/tokens.js";
import { log } from "../operations/log.js";
import type { Settings } from "../settings.js";
import type { Database, Transaction } from "./database.js";
import { derivedKey } from "./derived-key.js";

export type KeySettings = Pick<Settings, "dataDir" | "secretKey" | "storage">;

/** The names in ServerValue of the key, where the database holds it, and of what tells it from another. */
export const [KEY, KEY_CHECK] = ["key", "key-check"];

const LOSS = "Secrets that were stored with the old key count as missing, and everyone must sign in again.";

async function readValue(db: Transaction, name: string): Promise<string | undefined> {
  return (await db.serverValue.findUnique({ where: { name } }))?.value;
}

export async function writeValue(db: Transaction, name: string, value: string): Promise<void> {
  await db.serverValue.upsert({ where: { name }, create: { name, value }, update: { value } });
}

export function checkOf(masterKey: string): string {
  return derivedKey({ masterKey }, "check").toString("hex");
}

export function keyPath(dataDir: string): string {
  return join(dataDir, "secret.key");
}

/** The key from which all others are derived, made where there is none. `strict` refuses a changed one on SQLite too. */
export async function openMasterKey(db: Database, settings: KeySettings, strict = false): Promise<string> {
  const { secretKey, dataDir, storage } = settings;
  const isShared = storage.databaseUrl !== undefined;
  const { masterKey, changed } = await db.$transaction(async (tx) => {
    const stored = await readValue(tx, KEY);
    const masterKey = secretKey ?? stored ?? (isShared ? newToken() : await keyFile(dataDir));
    const [before, check] = [await readValue(tx, KEY_CHECK), checkOf(masterKey)];
    const changed = before !== undefined && before !== check;
    // Instances with different keys would each lose what the other stores.
    if (changed && (isShared || strict) && !storage.acceptNewKey) throw new Error(refusal(secretKey, stored));
    if (before !== check) await writeValue(tx, KEY_CHECK, check);
    if (stored === undefined && secretKey === undefined && isShared) await writeValue(tx, KEY, masterKey);
    if (stored !== undefined && stored === secretKey) await tx.serverValue.delete({ where: { name: KEY } });
    return { masterKey, changed };
  });
  if (changed) log("warn", `The key is not the one that this database was last used with. ${LOSS}`);
  return masterKey;
}

export function warnOfStoredKey({ secretKey, storage }: KeySettings): void {
  if (storage.databaseUrl === undefined || secretKey !== undefined) return;
  log(
    "warn",
    "The key for secrets and sessions is in the database, so a dump of it opens them. It is safer to set SOAPSTONE_SECRET_KEY on every instance to what `soapstone database key` prints.",
  );
}

function refusal(given: string | undefined, stored: string | undefined): string {
  const mistake =
    given === undefined
      ? "This database was used with another key, and SOAPSTONE_SECRET_KEY is not set. Set it to that key."
      : `SOAPSTONE_SECRET_KEY is not the key that this database was used with. ${stored === undefined ? "Give every instance the same one." : "Unset it, and `soapstone database key` prints the one that the database holds."}`;
  return `${mistake} To change the key, start once with SOAPSTONE_ACCEPT_NEW_KEY=true. ${LOSS}`;
}

/** Written whole and then linked, so that two starts at once end with one key. */
async function keyFile(dataDir: string): Promise<string> {
  const path = keyPath(dataDir);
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
