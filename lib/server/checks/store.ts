import type { Expectations } from "../../tools/checks/model.js";
import { isSecretPath, parsePath } from "../../tools/checks/path.js";
import type { CheckView, RunnableCheck } from "../api/checks.js";
import type { ServerContext } from "../context.js";
import type { Secret } from "../keep/lift.js";
import { secretNamesOf } from "../keep/places.js";
import { referencesIn, secretReference } from "../keep/references.js";
import { readRequest } from "../keep/saved-requests.js";
import { type Holder, readSecrets } from "../keep/secrets.js";
import { Problem } from "../problem.js";
import type { Database, Transaction } from "../storage/database.js";

/** A shorter secret may be an ordinary word. */
const MIN_RECOGNISED_LENGTH = 8;

type Row = { id: string; name: string; choice: string; expectations: string | null; checkVersion: number };

function viewOf({ id, name, choice, expectations, checkVersion }: Row): CheckView {
  return { id, name, ...JSON.parse(choice), version: checkVersion, ...JSON.parse(expectations ?? "{}") };
}

export async function listChecks(db: Transaction, projectId: string): Promise<CheckView[]> {
  const rows = await db.savedRequest.findMany({
    where: { projectId, expectations: { not: null } },
    orderBy: [{ checkPosition: "asc" }, { id: "asc" }],
    omit: { request: true },
  });
  return rows.map(viewOf);
}

/** One at a time, since a request may be megabytes. One that has been deleted meanwhile is left out. */
export async function* withRequests(
  db: Database,
  projectId: string,
  checks: readonly CheckView[],
): AsyncGenerator<RunnableCheck & { id: string }> {
  for (const { id, name, assertions, captures } of checks) {
    const row = await db.savedRequest.findFirst({ where: { id, projectId }, select: { request: true } });
    if (row) yield { id, name, assertions, captures, request: JSON.parse(row.request) };
  }
}

/** A saved request that was no check becomes the last one. `version` 0 says that it is expected to be none. */
export async function putCheck(
  server: ServerContext,
  holder: Holder,
  id: string,
  { version, ...content }: Expectations & { version?: number },
): Promise<CheckView> {
  const { projectId } = holder;
  const { request } = await readRequest(server.db, projectId, id);
  refuseSecrets(content, secretNamesOf(request), await readSecrets(server, holder));
  return server.db.$transaction(async (tx) => {
    const { _max } = await tx.savedRequest.aggregate({ where: { projectId }, _max: { checkPosition: true } });
    await tx.savedRequest.updateMany({
      where: { id, expectations: null },
      data: { checkPosition: (_max.checkPosition ?? 0) + 1 },
    });
    const unchanged = version === 0 ? { expectations: null } : version !== undefined && { checkVersion: version };
    const { count } = await tx.savedRequest.updateMany({
      where: { id, ...unchanged },
      data: { expectations: JSON.stringify(content), checkVersion: { increment: 1 } },
    });
    if (count === 0)
      throw new Problem(409, "conflict", "Someone changed this check meanwhile. Discard your changes to see theirs.");
    return viewOf(await tx.savedRequest.findUniqueOrThrow({ where: { id }, omit: { request: true } }));
  });
}

/** The saved request stays. */
export async function deleteCheck(db: Database, projectId: string, id: string): Promise<void> {
  const data = { expectations: null, checkVersion: { increment: 1 } };
  const { count } = await db.savedRequest.updateMany({ where: { id, projectId, expectations: { not: null } }, data });
  if (count === 0) throw noSuchCheck();
}

export function noSuchCheck(): Problem {
  return new Problem(404, "not-found", "This project has no such check. It may have been removed.");
}

/** Checks that `order` leaves out, such as one that someone has just added, follow in their old order. */
export function orderChecks(db: Database, projectId: string, order: readonly string[]): Promise<CheckView[]> {
  return db.$transaction(async (tx) => {
    const ids = new Set([...order, ...(await listChecks(tx, projectId)).map(({ id }) => id)]);
    for (const [checkPosition, id] of [...ids].entries()) {
      await tx.savedRequest.updateMany({ where: { id, projectId }, data: { checkPosition } });
    }
    return listChecks(tx, projectId);
  });
}

/** Assertions are shared and exported. */
function refuseSecrets(
  { assertions }: Expectations,
  isSecret: (name: string) => boolean,
  stored: readonly Secret[],
): void {
  for (const [index, assertion] of assertions.entries()) {
    const text = "value" in assertion ? assertion.value : assertion.kind === "fault" ? (assertion.reason ?? "") : "";
    const known = stored.find(({ value }) => value.length >= MIN_RECOGNISED_LENGTH && text.includes(value));
    const spellsOut =
      assertion.kind === "value" && assertion.is === "equals" && text !== "" && referencesIn(text).length === 0;
    if (!known && !(spellsOut && isSecretPath(parsePath(assertion.path), isSecret))) continue;
    throw new Problem(
      422,
      "secret-in-assertion",
      `Assertion ${index + 1} holds what looks like a secret, and everyone with a link can read it. Write ${secretReference(known?.name ?? "name")} in its place, or assert only that it exists.`,
    );
  }
}
