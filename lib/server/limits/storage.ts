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
export function requireStorage(server: Server, tx: Transaction, projectId: string): Promise<void> {
  return requireRoom(server, tx, projectId, 0);
}

/** Refuses where the project's owner has no room for so many more bytes. */
export async function requireRoom(server: Server, db: Transaction, projectId: string, bytes: number): Promise<void> {
  const limit = server.settings.limits.storageBytes;
  if (limit === 0 || (await usedByOwnerOf(db, projectId)) + bytes <= limit) return;
  const detail = `With this, the owner's projects pass the storage limit of ${inMegabytes(limit)}. Delete a project, or clear a history. ${setBy("storageBytes")}`;
  throw new Problem(413, "limit-storage", detail);
}

/** For a record that is kept as JSON in passing, and left out where it does not fit. */
export async function hasRoom({ settings, db }: Server, projectId: string, record: object): Promise<boolean> {
  const limit = settings.limits.storageBytes;
  return limit === 0 || (await usedByOwnerOf(db, projectId)) + Buffer.byteLength(JSON.stringify(record)) <= limit;
}

async function usedByOwnerOf(db: Transaction, projectId: string): Promise<number> {
  const project = await db.project.findUnique({ where: { id: projectId }, select: { ownerId: true } });
  return project ? storedBytes(db, project.ownerId) : 0;
}
