import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";

export interface Migration {
  readonly name: string;
  readonly sql: string;
}

export const MIGRATION_TABLE = 'CREATE TABLE IF NOT EXISTS "_Migration" ("name" TEXT NOT NULL PRIMARY KEY)';

export async function readMigrations(folder: string): Promise<Migration[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const names = entries.flatMap((entry) => (entry.isDirectory() ? [entry.name] : [])).sort();
  return Promise.all(
    names.map(async (name) => ({ name, sql: await readFile(join(folder, name, "migration.sql"), "utf8") })),
  );
}

/** Those not yet applied. `refusal` words the error for an applied one that this release does not know. */
export function pendingOf(
  known: readonly Migration[],
  applied: readonly string[],
  refusal: (name: string) => string,
): Migration[] {
  const unknown = applied.find((name) => !known.some((migration) => migration.name === name));
  if (unknown !== undefined) throw new Error(refusal(unknown));
  return known.filter(({ name }) => !applied.includes(name));
}
