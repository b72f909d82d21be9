import { newId } from "../access/tokens.js";
import type { HistoryList, HistoryListing, HistoryView } from "../api/calls.js";
import type { ServerContext } from "../context.js";
import { Problem } from "../problem.js";
import { jsonFromBytes, jsonToBytes, unshared } from "../storage/bytes.js";
import type { Database } from "../storage/database.js";
import type { Secret } from "./lift.js";
import { type Holder, keepSecrets } from "./secrets.js";
import { openVault } from "./vault.js";

export const HISTORY_LIMIT = 100;

/** A call with its secrets taken out, and those secrets. */
export interface CallRecord {
  readonly listing: Omit<HistoryListing, "id" | "createdAt">;
  readonly content: Omit<HistoryView, keyof HistoryListing>;
  readonly secrets: readonly Secret[];
}

const NEWEST_FIRST = [{ createdAt: "desc" }, { id: "desc" }] as const;

export async function recordCall(server: ServerContext, holder: Holder, record: CallRecord): Promise<string> {
  const [id, createdAt] = [newId(), new Date()];
  const stored = { listing: JSON.stringify(record.listing), content: unshared(jsonToBytes(record.content)) };
  await server.db.$transaction(async (tx) => {
    await tx.pastCall.create({ data: { ...holder, id, createdAt, ...stored } });
    await keepSecrets(tx, openVault(server), holder, record.secrets, createdAt);
    const select = { id: true, createdAt: true };
    const [oldest, ...excess] = await tx.pastCall.findMany({
      where: holder,
      orderBy: [...NEWEST_FIRST],
      select,
      skip: HISTORY_LIMIT - 1,
    });
    if (!oldest || excess.length === 0) return;
    await tx.pastCall.deleteMany({ where: { id: { in: excess.map((call) => call.id) } } });
    await tx.secret.deleteMany({ where: { ...holder, transient: true, usedAt: { lt: oldest.createdAt } } });
  });
  return id;
}

function listingOf({ id, createdAt, listing }: { id: string; createdAt: Date; listing: string }): HistoryListing {
  return { ...JSON.parse(listing), id, createdAt: createdAt.toISOString() };
}

export async function listHistory(db: Database, holder: Holder): Promise<HistoryList> {
  const rows = await db.pastCall.findMany({ where: holder, orderBy: [...NEWEST_FIRST], omit: { content: true } });
  return { calls: rows.map(listingOf), limit: HISTORY_LIMIT };
}

export async function readCall(db: Database, holder: Holder, id: string): Promise<HistoryView> {
  const row = await db.pastCall.findFirst({ where: { ...holder, id } });
  if (row) return { ...listingOf(row), ...jsonFromBytes<CallRecord["content"]>(row.content) };
  throw new Problem(
    404,
    "not-found",
    `That call is not in your history, which is private and holds your last ${HISTORY_LIMIT} calls.`,
  );
}

export async function clearHistory(db: Database, holder: Holder): Promise<void> {
  await db.$transaction([
    db.pastCall.deleteMany({ where: holder }),
    db.secret.deleteMany({ where: { ...holder, transient: true } }),
  ]);
}
