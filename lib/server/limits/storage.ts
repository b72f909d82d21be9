import type { ServerContext } from "../context.js";
import { Problem } from "../problem.js";
import type { Transaction } from "../storage/database.js";
import { inMegabytes, setBy } from "./settings.js";
import { storedBytes } from "./stored-bytes.js";

type Server = Pick<ServerContext, "settings" | "db">;

export interface StorageUsage {
  readonly usedBytes: number;
  /** Undefined where there is no limit. */
  readonly limitBytes: number | undefined;
}

export async function storageUsage({ settings, db }: Server, ownerId: string): Promise<StorageUsage> {
  return { usedBytes: await storedBytes(db, ownerId), limitBytes: settings.limits.storageBytes || undefined };
}

/** Call it last in a transaction that has added to a project: the refusal undoes the rest. */
export async function requireStorage({ settings }: Server, tx: Transaction, projectId: string): Promise<void> {
  if (settings.limits.storageBytes === 0) return;
  // Locks the owner's row, so that two transactions cannot each fit into the same room.
  await tx.$executeRaw`UPDATE "Principal" SET "createdAt" = "createdAt"
    WHERE "id" = (SELECT "ownerId" FROM "Project" WHERE "id" = ${projectId})`;
  await requireRoom({ settings }, tx, projectId, 0);
}

/** Refuses where the project's owner has no room for so many more bytes. */
export async function requireRoom(
  { settings }: Pick<Server, "settings">,
  db: Transaction,
  projectId: string,
  bytes: number,
): Promise<void> {
  const limit = settings.limits.storageBytes;
  if (limit === 0) return;
  const project = await db.project.findUnique({ where: { id: projectId }, select: { ownerId: true } });
  if (!project || (await storedBytes(db, project.ownerId)) + bytes <= limit) return;
  const detail = `With this, the owner's projects pass the storage limit of ${inMegabytes(limit)}. Delete a project, or clear a history. ${setBy("storageBytes")}`;
  throw new Problem(413, "limit-storage", detail);
}
