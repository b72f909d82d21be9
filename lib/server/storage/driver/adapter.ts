import type { SqlDriverAdapterFactory } from "@prisma/client/runtime/client";
import { schemaOf } from "../settings.js";
import {
  type Adapter,
  type DriverOptions,
  type Queryable,
  type SqlQuery,
  type SqlResultSet,
  statement,
} from "./protocol.js";
import { DriverThread } from "./thread.js";
import { ticketed, withBytes } from "./tickets.js";

/**
 * Prisma's driver adapters, moved off the request thread: libSQL's calls are synchronous, and pg decodes large
 * values in one go. Transactions have a thread and connections of their own, so that reads never queue behind them.
 */
export function threadedAdapter(options: DriverOptions): SqlDriverAdapterFactory {
  const info = { provider: options.provider, adapterName: "soapstone" };
  const isSqlite = options.provider === "sqlite";

  async function connect(): Promise<Adapter> {
    const half = Math.floor(options.connections / 2);
    const writer = new DriverThread({ ...options, connections: half });
    const reader = new DriverThread({ ...options, connections: options.connections - half });
    const threadFor = ({ sql }: SqlQuery): DriverThread => (isSqlite && !/^\s*SELECT\b/i.test(sql) ? writer : reader);
    const queryable = (transaction?: number): Queryable => {
      const send = <Result>(op: keyof Queryable, query: SqlQuery): Promise<Result> =>
        (transaction === undefined ? threadFor(query) : writer).send({ op, query: withBytes(query), transaction });
      return {
        queryRaw: (query) => send<SqlResultSet>("queryRaw", query).then(ticketed),
        executeRaw: (query) => send("executeRaw", query),
      };
    };
    return {
      ...info,
      ...queryable(),
      executeScript: (sql) => writer.send({ op: "executeRaw", query: statement(sql) }),
      async startTransaction(isolation) {
        const transaction = await writer.send<number>({ op: "begin", isolation });
        return {
          ...info,
          ...queryable(transaction),
          options: { usePhantomQuery: true },
          commit: () => writer.send({ op: "commit", transaction }),
          rollback: () => writer.send({ op: "rollback", transaction }),
        };
      },
      getConnectionInfo: () => ({
        supportsRelationJoins: !isSqlite,
        ...(!isSqlite && { schemaName: schemaOf(options.url) }),
      }),
      async dispose() {
        // The writer last, so that it can fold SQLite's log into the database file.
        await reader.close();
        await writer.close();
      },
    };
  }
  return { ...info, connect };
}
