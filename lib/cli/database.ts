import { resolve } from "node:path";
import type { Command } from "commander";
import type { Settings } from "../server/settings.js";
import { Failure } from "./support/failure.js";

export function registerDatabase(program: Command): void {
  const database = program.command("database").description("back up or move the web app's data");
  database
    .command("backup")
    .description("copy the SQLite database in SOAPSTONE_DATA_DIR, and its key, also while the server runs")
    .requiredOption("--out <file>", "the copy; the key goes beside it, with .key added")
    .action(({ out }: { out: string }) => run((settings) => backup(settings, resolve(out))));
  database
    .command("move")
    .description("copy all data from SOAPSTONE_DATA_DIR to the empty PostgreSQL database at DATABASE_URL")
    .action(() => run(move));
  database
    .command("key")
    .description("print the key for secrets and sessions, to set SOAPSTONE_SECRET_KEY to")
    .action(() => run(key));
}

/** The server's code is loaded only here, so that other commands start quickly. */
async function run(action: (settings: Settings) => Promise<string>): Promise<void> {
  const { readSettings } = await import("../server/settings.js");
  try {
    process.stdout.write(`${await action(readSettings("127.0.0.1", process.env))}\n`);
  } catch (error) {
    throw new Failure("database", error instanceof Error ? error.message.trim() : String(error));
  }
}

async function backup(settings: Settings, out: string): Promise<string> {
  if (settings.storage.databaseUrl !== undefined) {
    throw new Error(
      'DATABASE_URL names PostgreSQL. Back it up with: pg_dump --format=custom --file=FILE "$DATABASE_URL"',
    );
  }
  const keyCopy = await (await import("../server/storage/backup.js")).backUp(settings, out);
  return keyCopy
    ? `Wrote ${out}, and the key to its secrets and sessions, ${keyCopy}`
    : `Wrote ${out}. Its key is not in the data folder: keep SOAPSTONE_SECRET_KEY too, or its secrets will not open.`;
}

async function move(settings: Settings): Promise<string> {
  if (settings.storage.databaseUrl === undefined) {
    throw new Error("Set DATABASE_URL to the PostgreSQL database to move to.");
  }
  const { describeStorage } = await import("../server/storage/settings.js");
  const counts = await (await import("../server/storage/move.js")).moveToPostgres(settings);
  return [
    ...[...counts].map(([model, count]) => `${String(count).padStart(8)}  ${model}`),
    `Copied to ${describeStorage(settings)}. Start the server with this DATABASE_URL. ${settings.dataDir} keeps its data.`,
  ].join("\n");
}

async function key(settings: Settings): Promise<string> {
  const { openDatabase, requireSqliteFile } = await import("../server/storage/database.js");
  const { openMasterKey } = await import("../server/storage/master-key.js");
  if (settings.storage.databaseUrl === undefined) requireSqliteFile(settings.dataDir);
  const db = await openDatabase(settings);
  return openMasterKey(db, settings, true).finally(() => db.$disconnect());
}
