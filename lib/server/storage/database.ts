import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PACKAGE_ROOT } from "../package-root.js";
import type { Settings } from "../settings.js";
import { threadedAdapter } from "./driver/adapter.js";
import { isConflict } from "./failures.js";
import type { Prisma, PrismaClient } from "./generated/client.js";

/** Both providers' clients are made from the same models, so SQLite's types stand for both. */
export type Database = PrismaClient;
export type Transaction = Prisma.TransactionClient;
export type DatabaseSettings = Pick<Settings, "dataDir" | "storage">;

function sqliteFile(dataDir: string): string {
  return join(dataDir, "soapstone.db");
}

/** For commands that must not make a database where a mistyped folder has none. */
export function requireSqliteFile(dataDir: string): string {
  if (existsSync(sqliteFile(dataDir))) return sqliteFile(dataDir);
  throw new Error(`There is no database in ${dataDir}. Set SOAPSTONE_DATA_DIR to the server's data folder.`);
}

/** Migrates it first. Only the provider in use is loaded. */
export async function openDatabase({ dataDir, storage }: DatabaseSettings): Promise<Database> {
  const { databaseUrl, connections, lockWaitMs } = storage;
  // Prisma's default of 5 seconds is too short for the largest upload on a slow disk.
  const transactionOptions = { maxWait: lockWaitMs + 30_000, timeout: lockWaitMs + 30_000 };
  if (databaseUrl === undefined) {
    await mkdir(dataDir, { recursive: true, mode: 0o700 });
    const url = pathToFileURL(sqliteFile(dataDir)).href;
    await (await import("./migrate.js")).migrate(url, join(PACKAGE_ROOT, "prisma", "migrations"));
    const adapter = threadedAdapter({ provider: "sqlite", url, connections, lockWaitMs });
    return new (await import("./generated/client.js")).PrismaClient({ adapter, transactionOptions });
  }
  const { migratePostgres } = await import("./migrate-postgres.js");
  await migratePostgres(databaseUrl, join(PACKAGE_ROOT, "prisma", "postgresql"));
  const adapter = threadedAdapter({ provider: "postgres", url: databaseUrl, connections, lockWaitMs });
  const { PrismaClient } = await import("./generated/postgresql/client.js");
  return serializable(new PrismaClient({ adapter, transactionOptions }) as unknown as Database);
}

/**
 * Makes PostgreSQL's transactions behave as if they ran one after another, as SQLite's do. One that meets a conflict
 * runs once more, alone: see `opening` in driver/postgres.ts.
 */
function serializable(db: Database): Database {
  const transact = db.$transaction.bind(db) as (work: unknown, options?: object) => Promise<unknown>;
  async function $transaction(work: unknown, options?: object): Promise<unknown> {
    // A list of statements decides nothing by what it reads.
    if (typeof work !== "function") return transact(work, options);
    const first = async (tx: Transaction): Promise<unknown> => {
      try {
        return await work(tx);
      } catch (error) {
        // A library may have put its own error in a conflict's place. A failed transaction repeats its failure.
        const failure = await tx.$executeRaw`SELECT 1`.catch((failure: unknown) => failure);
        throw isConflict(failure) ? failure : error;
      }
    };
    try {
      return await transact(first, { ...options, isolationLevel: "Serializable" });
    } catch (error) {
      if (!isConflict(error)) throw error;
      return transact(work, { ...options, isolationLevel: "ReadCommitted" });
    }
  }
  return Object.assign(db, { $transaction });
}
