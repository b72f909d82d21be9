// The entry of a thread that talks to the database.
import { setTimeout } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import {
  type Command,
  type DriverOptions,
  type DriverTransaction,
  failureOf,
  type Queryable,
  type Reply,
  type SqlQuery,
  type SqlResultSet,
} from "./protocol.js";
import { originalText, storedText } from "./text.js";

/** Smaller bytes may share their buffer with others, and are cheap to copy. */
const TRANSFER_BYTES = 65_536;
/** A connection that hangs must not hold up the shutdown. */
const CLOSE_MS = 2000;

const options: DriverOptions = workerData;
const { openDriver } = await (options.provider === "sqlite" ? import("./sqlite.js") : import("./postgres.js"));
const driver = await openDriver(options);
const transactions = new Map<number, { readonly tx: DriverTransaction; error?: unknown }>();

async function run(on: Queryable, op: keyof Queryable, query: SqlQuery): Promise<SqlResultSet | number> {
  const isText = (index: number): boolean => query.argTypes[index]?.scalarType !== "bytes";
  const args = query.args.map((arg, index) => (isText(index) ? mapText(arg, storedText) : arg));
  const result = await on[op]({ ...query, args });
  if (typeof result === "number") return result;
  return { ...result, rows: result.rows.map((row) => row.map((value) => mapText(value, originalText))) };
}

function mapText(value: unknown, map: (text: string) => string): unknown {
  if (Array.isArray(value)) return value.map((item) => mapText(item, map));
  return typeof value === "string" ? map(value) : value;
}

async function perform(id: number, command: Command): Promise<SqlResultSet | number | undefined> {
  if (command.op === "close") return void (await Promise.race([driver.close(), setTimeout(CLOSE_MS)]));
  if (command.op === "begin") {
    transactions.set(id, { tx: await driver.begin(command.isolation) });
    return id;
  }
  const { transaction } = command;
  if (transaction === undefined) return "query" in command ? run(driver, command.op, command.query) : undefined;
  const open = transactions.get(transaction);
  if (!open && command.op === "rollback") return undefined;
  if (!open) throw new Error("The transaction has ended.");
  // After a failed statement, PostgreSQL would answer a COMMIT by rolling back, and SQLite may have rolled back
  // already and would commit each further statement by itself.
  if ("query" in command) {
    if (open.error) throw open.error;
    return run(open.tx, command.op, command.query).catch((error: unknown) => {
      open.error ??= error;
      throw error;
    });
  }
  transactions.delete(transaction);
  await open.tx[open.error ? "rollback" : command.op]();
  if (open.error && command.op === "commit") throw open.error;
  return undefined;
}

function buffersOf(result: SqlResultSet | number | undefined): ArrayBuffer[] {
  const values = typeof result === "object" ? result.rows.flat() : [];
  return values.flatMap((value) =>
    value instanceof Uint8Array && value.length >= TRANSFER_BYTES ? [value.buffer as ArrayBuffer] : [],
  );
}

parentPort?.on("message", async ({ id, command }: { id: number; command: Command }) => {
  try {
    const result = await perform(id, command);
    parentPort?.postMessage({ id, result } satisfies Reply, buffersOf(result));
  } catch (error) {
    parentPort?.postMessage({ id, failure: failureOf(error) } satisfies Reply);
  }
});
