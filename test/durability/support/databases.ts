import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createClient } from "@libsql/client";
import { sql } from "../../support/postgres.js";

/** A look at a server's database from outside. */
export interface Tables {
  query(text: string): Promise<Record<string, unknown>[]>;
  /** Whether a transaction has begun to write, and not ended. */
  isWriting(): Promise<boolean>;
}

export function sqliteTables(dataDir: string): Tables {
  async function connected<T>(use: (client: ReturnType<typeof createClient>) => Promise<T>) {
    const client = createClient({ url: pathToFileURL(join(dataDir, "soapstone.db")).href });
    return use(client).finally(() => client.close());
  }
  return {
    query: (text) => connected(async (client) => (await client.execute(text)).rows),
    isWriting: () =>
      connected((client) => client.executeMultiple("BEGIN IMMEDIATE; ROLLBACK")).then(
        () => false,
        (error) => error.code?.startsWith("SQLITE_BUSY") || Promise.reject(error),
      ),
  };
}

const BLOB_WRITERS = `SELECT 1 FROM pg_locks WHERE mode = 'RowExclusiveLock' AND relation = '"Blob"'::regclass
  AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;

export function postgresTables(url: string): Tables {
  return { query: (text) => sql(url, text), isWriting: async () => (await sql(url, BLOB_WRITERS)).length > 0 };
}
