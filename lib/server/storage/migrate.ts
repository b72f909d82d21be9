import { setTimeout } from "node:timers/promises";
import { type Client, createClient, LibsqlError } from "@libsql/client";
import { MIGRATION_TABLE, pendingOf, readMigrations } from "./migrations.js";

const LOCK_WAIT_MS = 30_000;

function refusal(name: string): string {
  return `The data folder was written by a newer Soapstone (migration ${name}). Upgrade, or set SOAPSTONE_DATA_DIR to another folder.`;
}

/** Applies the committed SQL that the database lacks: all of it or none, under SQLite's write lock. */
export async function migrate(url: string, folder: string): Promise<void> {
  const known = await readMigrations(folder);
  const client = await connect(url);
  try {
    // SQLite alters a table by copying and dropping it, and the drop must not cascade.
    await client.execute("PRAGMA foreign_keys = OFF");
    const transaction = await client.transaction("write");
    try {
      await transaction.execute(MIGRATION_TABLE);
      const applied = (await transaction.execute('SELECT "name" FROM "_Migration"')).rows.map(({ name }) => `${name}`);
      for (const { name, sql } of pendingOf(known, applied, refusal)) {
        await transaction.executeMultiple(sql);
        await transaction.execute({ sql: 'INSERT INTO "_Migration" ("name") VALUES (?)', args: [name] });
      }
      await transaction.commit();
    } finally {
      transaction.close();
    }
  } finally {
    client.close();
  }
}

/** SQLite does not wait for the lock that the change to WAL needs, which two first starts both ask for. */
async function connect(url: string, tries = 20): Promise<Client> {
  const client = createClient({ url, timeout: LOCK_WAIT_MS });
  try {
    await client.execute("PRAGMA journal_mode = WAL");
    return client;
  } catch (error) {
    client.close();
    if (tries === 1 || !(error instanceof LibsqlError && error.code === "SQLITE_BUSY")) throw error;
    await setTimeout(50);
    return connect(url, tries - 1);
  }
}
