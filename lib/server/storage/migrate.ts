import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { createClient, type Transaction } from "@libsql/client";

/** Applies the committed SQL that the database lacks: all of it or none, under SQLite's write lock. */
export async function migrate(url: string, folder: string): Promise<void> {
  const entries = await readdir(folder, { withFileTypes: true });
  const names = entries.flatMap((entry) => (entry.isDirectory() ? [entry.name] : [])).sort();
  const scripts = await Promise.all(names.map((name) => readFile(join(folder, name, "migration.sql"), "utf8")));
  const client = createClient({ url });
  try {
    await client.execute("PRAGMA busy_timeout = 30000");
    await client.execute("PRAGMA journal_mode = WAL");
    // SQLite alters a table by copying and dropping it, and the drop must not cascade.
    await client.execute("PRAGMA foreign_keys = OFF");
    const transaction = await client.transaction("write");
    try {
      const applied = await appliedMigrations(transaction, names);
      for (const [index, name] of names.entries()) {
        if (applied.includes(name)) continue;
        await transaction.executeMultiple(scripts[index] ?? "");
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

async function appliedMigrations(transaction: Transaction, known: readonly string[]): Promise<string[]> {
  await transaction.execute('CREATE TABLE IF NOT EXISTS "_Migration" ("name" TEXT NOT NULL PRIMARY KEY)');
  const applied = (await transaction.execute('SELECT "name" FROM "_Migration"')).rows.map((row) => String(row.name));
  const unknown = applied.find((name) => !known.includes(name));
  if (unknown === undefined) return applied;
  throw new Error(
    `The data folder was written by a newer Soapstone (migration ${unknown}). Upgrade, or set SOAPSTONE_DATA_DIR to another folder.`,
  );
}
