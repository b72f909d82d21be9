import type { SqlDriverAdapterFactory } from "@prisma/client/runtime/client";

export type Adapter = Awaited<ReturnType<SqlDriverAdapterFactory["connect"]>>;
export type Queryable = Pick<Adapter, "queryRaw" | "executeRaw">;
export type SqlQuery = Parameters<Adapter["queryRaw"]>[0];
export type SqlResultSet = Awaited<ReturnType<Adapter["queryRaw"]>>;
export type IsolationLevel = Parameters<Adapter["startTransaction"]>[0];

export interface DriverOptions {
  readonly provider: "sqlite" | "postgres";
  readonly url: string;
  readonly connections: number;
  readonly lockWaitMs: number;
}

/** Both ends give the connection back, also where they fail. */
export interface DriverTransaction extends Queryable {
  commit(): Promise<void>;
  rollback(): Promise<void>;
}

export interface Driver extends Queryable {
  begin(isolation: IsolationLevel): Promise<DriverTransaction>;
  close(): Promise<void>;
}

/** `transaction` is the id of the request that began it. */
export type Command =
  | { readonly op: "queryRaw" | "executeRaw"; readonly query: SqlQuery; readonly transaction?: number | undefined }
  | { readonly op: "begin"; readonly isolation: IsolationLevel }
  | { readonly op: "commit" | "rollback"; readonly transaction: number }
  | { readonly op: "close" };

/** An error loses its name between threads, so its parts travel. `cause` is Prisma's description of it. */
export interface Failure {
  readonly message: string;
  readonly cause: { readonly kind: string } | undefined;
}

export interface Reply {
  readonly id: number;
  readonly result?: unknown;
  readonly failure?: Failure;
}

/** Prisma knows its drivers' errors by this name. */
export function driverError({ message, cause }: Failure): Error {
  if (!cause) return new Error(message);
  return Object.assign(new Error(message, { cause }), { name: "DriverAdapterError" });
}

export function failureOf(error: unknown): Failure {
  if (!(error instanceof Error)) return { message: String(error), cause: undefined };
  const cause = error.name === "DriverAdapterError" ? (error.cause as Failure["cause"]) : undefined;
  return { message: error.message, cause };
}

export function statement(sql: string): SqlQuery {
  return { sql, args: [], argTypes: [] };
}
