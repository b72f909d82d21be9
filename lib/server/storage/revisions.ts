import type { SourceFile } from "../../compiler/bundle/bundle.js";
import { newId } from "../access/tokens.js";
import { Problem } from "../problem.js";
import { blobHash, collectBlobs, storeBlobs } from "./blobs.js";
import { sha256 } from "./bytes.js";
import type { Transaction } from "./database.js";
import { redeem } from "./driver/tickets.js";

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

/** PostgreSQL indexes a key of up to 2,704 bytes, of which the revision's id takes some. */
const MAX_PATH_BYTES = 2600;

/** On SQLite too, so that what is stored there can move. */
export function requireShortPaths(files: readonly { readonly path: string }[]): void {
  const long = files.find(({ path }) => Buffer.byteLength(path) > MAX_PATH_BYTES);
  if (!long) return;
  const detail = `The path ${long.path.slice(0, 60)}… passes the limit of ${MAX_PATH_BYTES.toLocaleString("en")} bytes. Shorten it.`;
  throw new Problem(422, "limit-name", detail);
}

function deleted(): never {
  throw new Problem(404, "not-found", "The project was deleted meanwhile.");
}

export async function currentRevision(db: Transaction, projectId: string): Promise<Revision> {
  const row = await db.revision.findFirst({ where: { projectId }, orderBy: { number: "desc" } });
  if (!row) deleted();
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

/** `files` are in the order of their paths. */
export function contentKeyOf(
  files: readonly { path: string; url: string | null; blobHash: string }[],
  entries: readonly string[],
): string {
  return sha256(JSON.stringify([files.map(({ path, url, blobHash }) => ({ path, url, blobHash })), entries]));
}

export async function insertRevision(
  db: Transaction,
  projectId: string,
  number: number,
  { files, entries }: Sources,
): Promise<Revision> {
  requireShortPaths(files);
  const id = newId();
  const sorted = [...files].sort((a, b) => (a.path < b.path ? -1 : 1));
  const hashed = [];
  for (const file of sorted) hashed.push({ ...file, hash: await blobHash(file.bytes) });
  await storeBlobs(db, hashed);
  const rows = hashed.map(({ path, url, hash }) => ({ path, url: url ?? null, blobHash: hash }));
  const contentKey = contentKeyOf(rows, entries);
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
  // Prisma reads the blobs in a second statement.
  return rows.map(({ path, blob }) => ({ path, size: (blob ?? deleted()).size }));
}

/** All files of a revision, or the one at `path`. */
export async function readFiles(db: Transaction, revision: Pick<Revision, "id">, path?: string): Promise<SourceFile[]> {
  const rows = await db.$queryRaw<{ path: string; url: string | null; ticket: Uint8Array }[]>`
    SELECT f."path", f."url", b."bytes" AS "ticket" FROM "RevisionFile" f JOIN "Blob" b ON b."hash" = f."blobHash"
    WHERE f."revisionId" = ${revision.id} AND f."path" = COALESCE(${path ?? null}, f."path") ORDER BY f."path"`;
  return rows.map(({ path, url, ticket }) => ({ path, bytes: redeem(ticket), ...(url ? { url } : {}) }));
}

/** Deletes a project, and the bytes and artifacts that no other project shares. */
export async function deleteProjectData(db: Transaction, projectId: string): Promise<void> {
  const revisions = await db.revision.findMany({ where: { projectId }, select: { contentKey: true } });
  const files = await db.revisionFile.groupBy({ by: ["blobHash"], where: { revision: { projectId } } });
  await db.project.deleteMany({ where: { id: projectId } });
  await collectBlobs(
    db,
    files.map((file) => file.blobHash),
  );
  for (const { contentKey } of revisions) {
    if ((await db.revision.count({ where: { contentKey } })) > 0) continue;
    await db.artifact.deleteMany({ where: { contentKey } });
  }
}
