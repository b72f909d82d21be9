import pg from "pg";
import { clientConfig } from "./driver/postgres.js";
import { MIGRATION_TABLE, pendingOf, readMigrations } from "./migrations.js";
import { describeDatabase, schemaOf } from "./settings.js";

/** "Soap" in ASCII. */
const ADVISORY_LOCK = 0x536f6170;

const REMEDIES: Readonly<Record<string, string>> = {
  "28P01": "Check the user and password in DATABASE_URL.",
  "28000": "Check the user in DATABASE_URL, and the server's pg_hba.conf.",
  "3D000": "Make it with createdb, or name another in DATABASE_URL.",
  "42501": "Make the user in DATABASE_URL the database's owner.",
  "42P07": "Give Soapstone an empty database, or a schema of its own with ?schema=soapstone.",
};

function refusal(name: string): string {
  return `The database was written by a newer Soapstone (migration ${name}). Upgrade, or name another in DATABASE_URL.`;
}

/** Applies the committed SQL that the database lacks: all of it or none, and one instance at a time. */
export async function migratePostgres(url: string, folder: string): Promise<void> {
  const known = await readMigrations(folder);
  const fail = (remedy: string) => (error: NodeJS.ErrnoException) => {
    const reason = error.message || error.code;
    throw new Error(`Cannot use ${describeDatabase(url)}: ${reason}. ${REMEDIES[error.code ?? ""] ?? remedy}`);
  };
  const client = await connect(url).catch(fail("Check DATABASE_URL, and that the server runs and is reachable."));
  const rowsOf = async (sql: string, ...values: unknown[]): Promise<Record<string, string>[]> =>
    (await client.query(sql, values).catch(fail("Nothing was changed."))).rows;
  try {
    const [server] = await rowsOf("SHOW server_encoding");
    if (server?.server_encoding !== "UTF8") {
      throw new Error(`${describeDatabase(url)} cannot hold all text. Make it with createdb -E UTF8 -T template0.`);
    }
    await rowsOf("BEGIN ISOLATION LEVEL READ COMMITTED");
    await rowsOf("SELECT pg_advisory_xact_lock($1)", ADVISORY_LOCK);
    const schema = schemaOf(url);
    const [found] = await rowsOf("SELECT 1 FROM pg_namespace WHERE nspname = $1", schema);
    if (!found) await rowsOf(`CREATE SCHEMA "${schema}"`);
    await rowsOf(`SET LOCAL search_path = "${schema}"`);
    await rowsOf(MIGRATION_TABLE);
    const applied = (await rowsOf('SELECT "name" FROM "_Migration"')).map(({ name }) => `${name}`);
    const pending = pendingOf(known, applied, refusal);
    // The transactions of running instances wait here, and so cannot deadlock with a table's change.
    if (pending.length > 0) await rowsOf('LOCK TABLE "_Migration" IN EXCLUSIVE MODE');
    for (const { name, sql } of pending) {
      await rowsOf(sql);
      await rowsOf('INSERT INTO "_Migration" ("name") VALUES ($1)', name);
    }
    await rowsOf("COMMIT");
  } finally {
    await client.end();
  }
}

async function connect(url: string): Promise<pg.Client> {
  // The statement that meets a broken connection reports it.
  const client = new pg.Client(clientConfig(url)).on("error", () => {});
  await client.connect().catch(async (error: unknown) => {
    await client.end();
    throw error;
  });
  return client;
}
