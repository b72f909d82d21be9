import { existsSync } from "node:fs";
import { open, readFile, rename, rm, writeFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { type Client, createClient } from "@libsql/client";
import { newId } from "../access/tokens.js";
import { type DatabaseSettings, requireSqliteFile } from "./database.js";
import { checkOf, KEY_CHECK, keyPath } from "./master-key.js";

/**
 * Copies the SQLite database as it is at one moment, also while a server uses it, and does not migrate it.
 * Gives the path of the key's copy, or undefined where the key is not in the data folder.
 */
export async function backUp({ dataDir, storage }: DatabaseSettings, out: string): Promise<string | undefined> {
  const keyCopy = `${out}.key`;
  const taken = [out, keyCopy].find((path) => existsSync(path));
  if (taken) throw new Error(`${taken} exists already. Name another file, or remove it first.`);
  const client = createClient({ url: pathToFileURL(requireSqliteFile(dataDir)).href, timeout: storage.lockWaitMs });
  // So that a file of the given name is always whole.
  const draft = `${out}.${newId()}`;
  try {
    const file = await open(draft, "wx", 0o600);
    await client
      .execute({ sql: "VACUUM INTO ?", args: [draft] })
      .then(() => file.sync())
      .finally(() => file.close());
    const key = await keyInUse(client, dataDir);
    if (key) await writeFile(keyCopy, `${key}\n`, { mode: 0o600, flush: true });
    await rename(draft, out);
    return key && keyCopy;
  } catch (error) {
    await rm(draft, { force: true });
    const reason = (error as Error).message.replace(draft, out);
    throw new Error(`Cannot write ${out}: ${reason}. Check that its folder exists and has room.`);
  } finally {
    client.close();
  }
}

async function keyInUse(client: Client, dataDir: string): Promise<string | undefined> {
  if (!existsSync(keyPath(dataDir))) return undefined;
  const key = (await readFile(keyPath(dataDir), "utf8")).trim();
  const tables = await client.execute("SELECT 1 FROM sqlite_master WHERE name = 'ServerValue'");
  if (tables.rows.length === 0) return key;
  const { rows } = await client.execute('SELECT "value" FROM "ServerValue" WHERE "name" = ?', [KEY_CHECK]);
  return rows.every(({ value }) => value === checkOf(key)) ? key : undefined;
}
