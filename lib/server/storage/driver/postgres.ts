import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { schemaOf } from "../settings.js";
import { type Driver, type DriverOptions, driverError, failureOf, type IsolationLevel, statement } from "./protocol.js";

const CONNECT_MS = 10_000;
/** Beyond the wait for a lock, so that the server's own clear refusal comes first. */
const SILENCE_MS = 3000;

export function clientConfig(url: string): pg.ClientConfig {
  const schema = schemaOf(url);
  return {
    connectionString: url,
    application_name: "soapstone",
    connectionTimeoutMillis: CONNECT_MS,
    keepAlive: true,
    ...(schema !== "public" && { options: `-c search_path="${schema}"` }),
  };
}

export async function openDriver({ url, connections, lockWaitMs }: DriverOptions): Promise<Driver> {
  const pool = new pg.Pool({
    ...clientConfig(url),
    max: connections,
    connectionTimeoutMillis: Math.min(CONNECT_MS, lockWaitMs + SILENCE_MS),
    query_timeout: lockWaitMs + SILENCE_MS,
  });
  // The statement that meets a broken connection reports it. An event with no listener would end the thread.
  pool.on("error", () => {}).on("connect", (client) => client.on("error", () => {}));
  const adapter = await new PrismaPg(pool).connect();
  return {
    queryRaw: (query) => adapter.queryRaw(query).catch(named),
    executeRaw: (query) => adapter.executeRaw(query).catch(named),
    async begin(isolation) {
      const tx = await adapter.startTransaction().catch(named);
      const { client } = tx as unknown as { client: pg.Client };
      // After a silence the connection is still busy, and must not serve another request.
      const discard = (error: unknown): never => {
        if (!failureOf(error).cause) void client.end();
        return named(error);
      };
      const run = (sql: string): Promise<number> => tx.executeRaw(statement(sql)).catch(discard);
      const end = async (sql: string): Promise<void> => void (await run(sql).finally(() => tx.commit()));
      const rollback = (): Promise<void> => end("ROLLBACK").catch(() => {});
      await run(opening(isolation, lockWaitMs)).catch(async (error: unknown) => {
        await rollback();
        throw error;
      });
      return {
        queryRaw: (query) => tx.queryRaw(query).catch(discard),
        executeRaw: (query) => tx.executeRaw(query).catch(discard),
        commit: () => end("COMMIT"),
        rollback,
      };
    },
    close: () => pool.end(),
  };
}

/**
 * Transactions share a lock, and the second try of one that met a conflict, which asks for READ COMMITTED, takes it
 * for itself. It is a table's lock because an advisory lock's SELECT would fix the snapshot before the wait.
 */
function opening(isolation: IsolationLevel, lockWaitMs: number): string {
  // An instance that vanished without closing its connections loses its locks before those who wait give up.
  const abandonedMs = Math.max(Math.round(lockWaitMs * 0.8), SILENCE_MS);
  return `SET TRANSACTION ISOLATION LEVEL ${isolation ?? "READ COMMITTED"};
    SET LOCAL lock_timeout = ${lockWaitMs};
    SET LOCAL idle_in_transaction_session_timeout = ${abandonedMs};
    LOCK TABLE "_Migration" IN ${isolation === "READ COMMITTED" ? "EXCLUSIVE" : "ROW SHARE"} MODE`;
}

/** The adapter passes on, with no kind, what pg says when a connection breaks or stays silent. */
function named(error: unknown): never {
  const { message, cause } = failureOf(error);
  if (cause || error instanceof TypeError || error instanceof RangeError) throw error;
  const poolIsBusy = message.includes("timeout exceeded when trying to connect");
  throw driverError({ message, cause: { kind: poolIsBusy ? "SocketTimeout" : "ConnectionClosed" } });
}
