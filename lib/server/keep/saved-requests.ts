import { newId } from "../access/tokens.js";
import type { RequestContent, SavedListing, SavedView } from "../api/calls.js";
import type { ServerContext } from "../context.js";
import { Problem } from "../problem.js";
import { runOnContract } from "../projects/derived.js";
import type { Database, Transaction } from "../storage/database.js";
import type { Revision } from "../storage/revisions.js";
import { variablesFor } from "./environments.js";
import { type Holder, keepSecrets, readSecrets } from "./secrets.js";
import { openVault } from "./vault.js";

export const MAX_REQUESTS = 500;
export const MAX_MEGABYTES = 5;

interface Change {
  readonly name: string;
  readonly request: RequestContent;
  readonly environment?: string;
  readonly version?: number;
}

type Row = { id: string; name: string; version: number; choice: string };

function listingOf({ id, name, version, choice }: Row): SavedListing {
  return { id, name, version, ...JSON.parse(choice) };
}

function notFound(): Problem {
  return new Problem(404, "not-found", "This project has no such saved request. It may have been deleted.");
}

export async function listRequests(db: Database, projectId: string): Promise<SavedListing[]> {
  const rows = await db.savedRequest.findMany({
    where: { projectId },
    orderBy: [{ name: "asc" }, { id: "asc" }],
    omit: { request: true },
  });
  return rows.map(listingOf);
}

export async function readRequest(db: Transaction, projectId: string, id: string): Promise<SavedView> {
  const row = await db.savedRequest.findFirst({ where: { id, projectId } });
  if (!row) throw notFound();
  return { ...listingOf(row), request: JSON.parse(row.request) };
}

/** Without `id`, a new one. Secrets typed into it become the saver's own, and the request keeps references to them. */
export async function saveRequest(
  { server, revision, origin }: { server: ServerContext; revision: Revision; origin: string },
  holder: Holder,
  change: Change,
  id?: string,
): Promise<SavedView> {
  const { projectId } = holder;
  const variables = (await variablesFor(server.db, projectId, change)) ?? {};
  const input = { request: change.request, variables, origin, secrets: await readSecrets(server, holder) };
  const { choice, request, secrets } = await runOnContract(server, revision, "prepareToSave", input);
  const data = { name: change.name, choice: JSON.stringify(choice), request: JSON.stringify(request) };
  if (data.request.length > MAX_MEGABYTES * 1024 * 1024) {
    throw new Problem(
      413,
      "limit-size",
      `A saved request holds at most ${MAX_MEGABYTES} MB. Leave its large files out.`,
    );
  }
  return server.db.$transaction(async (tx) => {
    if (secrets.length > 0) await keepSecrets(tx, openVault(server), holder, secrets);
    if (id === undefined) {
      if ((await tx.savedRequest.count({ where: { projectId } })) >= MAX_REQUESTS) {
        throw new Problem(422, "limit-requests", `A project has at most ${MAX_REQUESTS} saved requests. Delete one.`);
      }
      return { ...listingOf(await tx.savedRequest.create({ data: { ...data, id: newId(), projectId } })), request };
    }
    const where = { id, projectId, ...(change.version !== undefined && { version: change.version }) };
    const { count } = await tx.savedRequest.updateMany({ where, data: { ...data, version: { increment: 1 } } });
    const saved = await readRequest(tx, projectId, id);
    if (count === 0)
      throw new Problem(409, "conflict", "Someone changed this request meanwhile. Save yours as a new one.");
    return saved;
  });
}

export async function deleteRequest(db: Database, projectId: string, id: string): Promise<void> {
  if ((await db.savedRequest.deleteMany({ where: { id, projectId } })).count === 0) throw notFound();
}
