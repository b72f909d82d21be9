import type { ServerContext } from "../context.js";
import { Problem } from "../problem.js";
import type { Transaction } from "../storage/database.js";
import { inMegabytes, setBy } from "./settings.js";
import { committedBytes, storedBytes } from "./stored-bytes.js";

type Server = Pick<ServerContext, "settings" | "db">;
/** A person, or the owner of a project. */
export type Payer = { readonly principalId: string } | { readonly ownerOf: string };

export interface StorageUsage {
  readonly usedBytes: number;
  /** Undefined where there is no limit. */
  readonly limitBytes: number | undefined;
}

export async function storageUsage({ settings, db }: Server, ownerId: string): Promise<StorageUsage> {
  return { usedBytes: await committedBytes(db, ownerId), limitBytes: settings.limits.storageBytes || undefined };
}

/** Call it last in a transaction that has added to a project: the refusal undoes the rest. */
export async function requireStorage({ settings }: Server, tx: Transaction, projectId: string): Promise<void> {
  const limit = settings.limits.storageBytes;
  if (limit > 0 && (await storedBytes(tx, await ownerOf(tx, projectId))) > limit) throw full(limit);
}

/** Refuses where the payer has no room for so many more bytes. */
export async function requireRoom(server: Server, payer: Payer, bytes: number): Promise<void> {
  const limit = server.settings.limits.storageBytes;
  if (limit > 0 && !(await fits(server, payer, bytes))) throw full(limit);
}

/** For a record that is kept as JSON in passing, and left out where it does not fit. */
export async function hasRoom(server: Server, payer: Payer, record: object): Promise<boolean> {
  return server.settings.limits.storageBytes === 0 || fits(server, payer, Buffer.byteLength(JSON.stringify(record)));
}

async function fits({ settings, db }: Server, payer: Payer, bytes: number): Promise<boolean> {
  const id = "principalId" in payer ? payer.principalId : await ownerOf(db, payer.ownerOf);
  return (await committedBytes(db, id)) + bytes <= settings.limits.storageBytes;
}

/** Nobody, for a project that was deleted meanwhile. */
async function ownerOf(db: Transaction, projectId: string): Promise<string> {
  return (await db.project.findUnique({ where: { id: projectId }, select: { ownerId: true } }))?.ownerId ?? "";
}

function full(limit: number): Problem {
  const detail = `This passes the storage limit of ${inMegabytes(limit)} for one owner's projects, history and secrets. Delete a project, or clear a history. ${setBy("storageBytes")}`;
  return new Problem(413, "limit-storage", detail);
}
