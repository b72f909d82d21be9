import { PrismaLibSql } from "@prisma/adapter-libsql";
import { type Adapter, type Driver, type DriverOptions, failureOf, statement } from "./protocol.js";

/**
 * One connection, used by turns. The adapter's own transactions are not used: each opens another connection, and
 * asks for the write lock only at its first write, when SQLite can no longer wait for it.
 */
export function openDriver({ url, lockWaitMs }: DriverOptions): Driver {
  const factory = new PrismaLibSql({ url, timeout: lockWaitMs });
  let connection: Adapter | undefined;
  let last: Promise<void> = Promise.resolve();

  /** Gives the function that ends the turn. */
  function takeTurn(): Promise<() => void> {
    const before = last;
    return new Promise((started) => {
      last = new Promise((end) => before.then(() => started(end)));
    });
  }

  async function disconnect(): Promise<void> {
    await connection?.dispose();
    connection = undefined;
  }

  async function connected<T>(use: (adapter: Adapter) => Promise<T>): Promise<T> {
    connection ??= await factory.connect();
    try {
      return await use(connection);
    } catch (error) {
      // libSQL leaves a statement that met a lock unfinished, and its connection could then commit nothing.
      if (failureOf(error).cause?.kind === "SocketTimeout") await disconnect();
      throw error;
    }
  }

  async function alone<T>(work: () => Promise<T>): Promise<T> {
    const endTurn = await takeTurn();
    return work().finally(endTurn);
  }

  const run = (sql: string): Promise<number> => connected((adapter) => adapter.executeRaw(statement(sql)));
  // It fails where SQLite has rolled back by itself, as on a full disk.
  const rollBack = (): Promise<unknown> => run("ROLLBACK").catch(() => undefined);

  return {
    queryRaw: (query) => alone(() => connected((adapter) => adapter.queryRaw(query))),
    executeRaw: (query) => alone(() => connected((adapter) => adapter.executeRaw(query))),
    async begin() {
      const endTurn = await takeTurn();
      await run("BEGIN IMMEDIATE").catch((error: unknown) => {
        endTurn();
        throw error;
      });
      return {
        queryRaw: (query) => connected((adapter) => adapter.queryRaw(query)),
        executeRaw: (query) => connected((adapter) => adapter.executeRaw(query)),
        async commit() {
          try {
            await run("COMMIT");
          } catch (error) {
            await rollBack();
            throw error;
          } finally {
            endTurn();
          }
        },
        rollback: () => rollBack().then(endTurn),
      };
    },
    close: disconnect,
  };
}
