import type { ServerContext } from "../context.js";
import { logError } from "../operations/log.js";
import { inBatches } from "../storage/blobs.js";
import type { Database, Transaction } from "../storage/database.js";
import { deleteProjectData } from "../storage/revisions.js";

type Store = Pick<ServerContext, "db" | "settings">;

const HOUR_MS = 3_600_000;
const BATCH = 500;

/** When a project without an account goes, if it is last used now. */
export function nextExpiry({ settings }: Pick<Store, "settings">): Date | undefined {
  const days = settings.accounts.anonymousDays;
  return days === undefined ? undefined : new Date(Date.now() + days * 24 * HOUR_MS);
}

export function hasExpired(expiresAt: Date | null | undefined): boolean {
  return expiresAt != null && expiresAt.getTime() <= Date.now();
}

/** Counts a use, in at most one write an hour. Reading must go on where nothing can be written. */
export async function postponeExpiry<Project extends { readonly id: string; readonly expiresAt?: Date | undefined }>(
  store: Store,
  project: Project,
): Promise<Project> {
  const expiresAt = nextExpiry(store);
  if (!expiresAt || !project.expiresAt || expiresAt.getTime() - project.expiresAt.getTime() < HOUR_MS) return project;
  try {
    await store.db.expiry.updateMany({ where: { projectId: project.id }, data: { expiresAt } });
    return { ...project, expiresAt };
  } catch (error) {
    logError(error, "A project's expiry could not be postponed");
    return project;
  }
}

/** For what reaches a project with no caller, as a mock does: false once it has expired. */
export async function keepAlive(store: Store, id: string): Promise<boolean> {
  if (!nextExpiry(store)) return true;
  const expiresAt = (await store.db.expiry.findUnique({ where: { projectId: id } }))?.expiresAt;
  if (hasExpired(expiresAt)) return false;
  await postponeExpiry(store, { id, expiresAt });
  return true;
}

/** Brings the dates in line with the setting. A project that had none, or a later one, gets the whole time from now. */
export async function applyExpirySetting(store: Store): Promise<void> {
  const { db } = store;
  const expiresAt = nextExpiry(store);
  const stale = expiresAt ? { project: { owner: { userId: { not: null } } } } : {};
  if (await db.expiry.findFirst({ where: stale })) await db.expiry.deleteMany({ where: stale });
  if (!expiresAt) return;
  await db.expiry.updateMany({ where: { expiresAt: { gt: expiresAt } }, data: { expiresAt } });
  const undated = { where: { expiry: null, owner: { userId: null } }, select: { id: true }, take: BATCH };
  for (let rows = await db.project.findMany(undated); rows.length > 0; rows = await db.project.findMany(undated)) {
    for (const { id: projectId } of rows) {
      await db.expiry.upsert({ where: { projectId }, create: { projectId, expiresAt }, update: { expiresAt } });
    }
  }
}

/** Deleting the date first decides between instances, and against a use at the last moment. */
export async function deleteIfExpired(tx: Transaction, projectId: string): Promise<void> {
  const { count } = await tx.expiry.deleteMany({ where: { projectId, expiresAt: { lte: new Date() } } });
  if (count > 0) await deleteProjectData(tx, projectId);
}

/** Browsers that hold nothing. The cookie of one that comes back is adopted again. */
async function forgetEmptyBrowsers(db: Database): Promise<void> {
  const none = { none: {} };
  const empty = { userId: null, projects: none, grants: none, secrets: none, calls: none };
  for (const rows of inBatches(await db.principal.findMany({ where: empty, select: { id: true } }))) {
    const where = { id: { in: rows.map(({ id }) => id) }, ...empty };
    await db.$transaction((tx) => tx.principal.deleteMany({ where }));
  }
}

/** Frees the space of what has expired. Nothing waits for this: it is out of reach already. */
export async function sweep(store: Store, signal?: AbortSignal): Promise<void> {
  const { db } = store;
  const where = { expiresAt: { lte: new Date() } };
  await db.session.deleteMany({ where });
  await db.verification.deleteMany({ where });
  await forgetEmptyBrowsers(db);
  if (!nextExpiry(store)) return;
  await applyExpirySetting(store);
  for (const { projectId } of await db.expiry.findMany({ where })) {
    if (signal?.aborted) return;
    await db.$transaction((tx) => deleteIfExpired(tx, projectId));
  }
}
