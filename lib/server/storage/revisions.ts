import type { SourceFile } from "../../compiler/bundle/bundle.js";
import { newId } from "../access/tokens.js";
import { Problem } from "../problem.js";
import { sha256, unshared } from "./bytes.js";
import type { Transaction } from "./database.js";

export interface Revision {
  readonly id: string;
  readonly number: number;
  readonly contentKey: string;
  readonly entries: readonly string[];
}

export interface Sources {
  readonly files: readonly SourceFile[];
  /** Empty where the compiler finds them itself. */
  readonly entries: readonly string[];
}

export async function currentRevision(db: Transaction, projectId: string): Promise<Revision> {
  const row = await db.revision.findFirst({ where: { projectId }, orderBy: { number: "desc" } });
  if (!row) throw new Problem(404, "not-found", "The project was deleted meanwhile.");
  return revisionOf(row);
}

export async function findRevision(db: Transaction, projectId: string, number: number | string): Promise<Revision> {
  const row =
    /^\d{1,9}$/.test(`${number}`) && (await db.revision.findFirst({ where: { projectId, number: Number(number) } }));
  if (row) return revisionOf(row);
  const latest = await currentRevision(db, projectId);
  throw new Problem(404, "unknown-revision", `The project has no revision ${number}. It is at ${latest.number}.`);
}

function revisionOf(row: Omit<Revision, "entries"> & { entries: string }): Revision {
  return { id: row.id, number: row.number, contentKey: row.contentKey, entries: JSON.parse(row.entries) };
}

export async function insertRevision(
  db: Transaction,
  projectId: string,
  number: number,
  { files, entries }: Sources,
): Promise<Revision> {
  const id = newId();
  const rows = [];
  for (const { path, url, bytes } of [...files].sort((a, b) => (a.path < b.path ? -1 : 1))) {
    const hash = sha256(bytes);
    if ((await db.blob.count({ where: { hash } })) === 0) {
      await db.blob.createMany({ data: { hash, size: bytes.length, bytes: unshared(bytes) } });
    }
    rows.push({ path, url: url ?? null, blobHash: hash });
  }
  const contentKey = sha256(JSON.stringify([rows, entries]));
  await db.revision.create({ data: { id, projectId, number, contentKey, entries: JSON.stringify(entries) } });
  await db.revisionFile.createMany({ data: rows.map((row) => ({ ...row, revisionId: id })) });
  return { id, number, contentKey, entries };
}

export async function listFiles(db: Transaction, revision: Revision): Promise<{ path: string; size: number }[]> {
  const rows = await db.revisionFile.findMany({
    where: { revisionId: revision.id },
    select: { path: true, blob: { select: { size: true } } },
    orderBy: { path: "asc" },
  });
  return rows.map(({ path, blob }) => ({ path, size: blob.size }));
}

/** All files of a revision, or the one at `path`. */
export async function readFiles(db: Transaction, revision: Pick<Revision, "id">, path?: string): Promise<SourceFile[]> {
  const rows = await db.revisionFile.findMany({
    where: { revisionId: revision.id, ...(path === undefined ? {} : { path }) },
    include: { blob: true },
    orderBy: { path: "asc" },
  });
  // Copied, because a view on a larger buffer would carry all of that buffer to a worker.
  return rows.map(({ path, url, blob }) => ({ path, bytes: new Uint8Array(blob.bytes), ...(url ? { url } : {}) }));
}

/** Deletes a project, and the bytes and artifacts that no other project shares. */
export async function deleteProjectData(db: Transaction, projectId: string): Promise<void> {
  const revisions = await db.revision.findMany({ where: { projectId }, select: { contentKey: true } });
  await db.project.deleteMany({ where: { id: projectId } });
  await db.blob.deleteMany({ where: { files: { none: {} } } });
  for (const { contentKey } of revisions) {
    if ((await db.revision.count({ where: { contentKey } })) > 0) continue;
    await db.artifact.deleteMany({ where: { contentKey } });
  }
}
