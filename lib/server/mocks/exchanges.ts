import type { MockExchange } from "../../tools/mock/record.js";
import { newId } from "../access/tokens.js";
import type { ExchangeList, ExchangeView } from "../api/mocks.js";
import type { ServerContext } from "../context.js";
import { hasRoom } from "../limits/storage.js";
import { Problem } from "../problem.js";
import { jsonFromBytes, jsonToBytes, unshared } from "../storage/bytes.js";
import type { Transaction } from "../storage/database.js";

export const EXCHANGE_LIMIT = 100;
export const MAX_RECORDED_BYTES = 250_000;

const NEWEST_FIRST = [{ createdAt: "desc" }, { id: "desc" }] as const;

/** A mock whose owner has no storage left goes on answering, and records nothing. */
export async function keepExchange(server: ServerContext, projectId: string, exchange: MockExchange): Promise<void> {
  if (await hasRoom(server, { ownerOf: projectId }, exchange)) await addExchange(server.db, projectId, exchange);
}

export async function addExchange(db: Transaction, projectId: string, exchange: MockExchange): Promise<void> {
  const { operation, answeredBy, rule, durationMs, response } = exchange;
  const fault = response.decoded?.fault !== undefined;
  const listing = JSON.stringify({ operation, answeredBy, rule, durationMs, status: response.status, fault });
  await db.mockExchange.createMany({
    data: { id: newId(), projectId, createdAt: new Date(), listing, content: unshared(jsonToBytes(exchange)) },
  });
  const query = { where: { projectId }, orderBy: [...NEWEST_FIRST], skip: EXCHANGE_LIMIT };
  const excess = await db.mockExchange.findMany({ ...query, select: { id: true } });
  if (excess.length > 0) await db.mockExchange.deleteMany({ where: { id: { in: excess.map(({ id }) => id) } } });
}

export async function listExchanges(db: Transaction, projectId: string): Promise<ExchangeList> {
  const query = { where: { projectId }, orderBy: [...NEWEST_FIRST], take: EXCHANGE_LIMIT };
  const rows = await db.mockExchange.findMany({ ...query, omit: { content: true } });
  const exchanges = rows.map(({ id, createdAt, listing }) => ({
    ...JSON.parse(listing),
    id,
    createdAt: createdAt.toISOString(),
  }));
  return { exchanges, limit: EXCHANGE_LIMIT, maxBytes: MAX_RECORDED_BYTES };
}

export async function readExchange(db: Transaction, projectId: string, id: string): Promise<ExchangeView> {
  const row = await db.mockExchange.findFirst({ where: { projectId, id } });
  if (row) return { id, createdAt: row.createdAt.toISOString(), ...jsonFromBytes<MockExchange>(row.content) };
  throw new Problem(404, "not-found", `That exchange is gone. A mock keeps its last ${EXCHANGE_LIMIT}.`);
}

export async function clearExchanges(db: Transaction, projectId: string): Promise<void> {
  await db.mockExchange.deleteMany({ where: { projectId } });
}
