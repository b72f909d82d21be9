import { sha256 } from "../storage/bytes.js";
import type { Transaction } from "../storage/database.js";

type Sum = [{ bytes: bigint | number | null }];

const MAX_REMEMBERED = 10_000;
/** The bytes of files, by a hash of which revisions there are. */
const remembered = new Map<string, number>();

/**
 * What an owner's projects hold, whoever wrote it. History and secrets count for whoever has them, as nobody else can
 * delete them. Caches do not count.
 */
export async function storedBytes(db: Transaction, ownerId: string): Promise<number> {
  return (await fileBytes(db, ownerId)) + (await otherBytes(db, ownerId));
}

/**
 * The same, without going through every revision's files for each call. Revisions are only ever added to a project, so
 * their counts tell whether the sum still holds. Not for a transaction, whose revision may yet be undone.
 */
export async function committedBytes(db: Transaction, ownerId: string): Promise<number> {
  const where = { project: { ownerId } };
  const counts = await db.revision.groupBy({ by: ["projectId"], where, _count: true, orderBy: { projectId: "asc" } });
  const key = sha256(JSON.stringify(counts));
  const files = remembered.get(key) ?? (await fileBytes(db, ownerId));
  if (remembered.size >= MAX_REMEMBERED) remembered.clear();
  remembered.set(key, files);
  return files + (await otherBytes(db, ownerId));
}

/** A file's bytes count once, however many revisions have it, and each mention of it counts as a row. */
async function fileBytes(db: Transaction, ownerId: string): Promise<number> {
  const [{ bytes }] = await db.$queryRaw<Sum>`
    WITH "File" AS (
      SELECT f."path", f."url", f."blobHash" FROM "Project" p
      JOIN "Revision" r ON r."projectId" = p."id" JOIN "RevisionFile" f ON f."revisionId" = r."id"
      WHERE p."ownerId" = ${ownerId}
    )
    SELECT CAST(SUM("size") AS BIGINT) AS "bytes" FROM (
      SELECT SUM("size") AS "size" FROM "Blob" WHERE "hash" IN (SELECT "blobHash" FROM "File")
      UNION ALL SELECT SUM(octet_length("path") + octet_length("blobHash") + COALESCE(octet_length("url"), 0))
        FROM "File"
    ) AS "Part"`;
  return Number(bytes ?? 0);
}

/** Neither database reads a value to give its `octet_length`. */
async function otherBytes(db: Transaction, ownerId: string): Promise<number> {
  const [{ bytes }] = await db.$queryRaw<Sum>`
    WITH "Own" AS (SELECT "id" FROM "Project" WHERE "ownerId" = ${ownerId}),
    "Reached" AS (
      SELECT "id" FROM "Own"
      UNION SELECT s."projectId" FROM "Grant" g JOIN "Share" s ON s."id" = g."shareId" WHERE g."principalId" = ${ownerId}
    )
    SELECT CAST(SUM("size") AS BIGINT) AS "bytes" FROM (
      SELECT SUM(octet_length("name") + octet_length("options")) AS "size"
        FROM "Project" WHERE "id" IN (SELECT "id" FROM "Own")
      UNION ALL SELECT SUM(octet_length("name") + octet_length("text"))
        FROM "Script" WHERE "projectId" IN (SELECT "id" FROM "Own")
      UNION ALL SELECT SUM(octet_length("name") + octet_length("request") + COALESCE(octet_length("expectations"), 0))
        FROM "SavedRequest" WHERE "projectId" IN (SELECT "id" FROM "Own")
      UNION ALL SELECT SUM(octet_length("name") + octet_length("variables"))
        FROM "Environment" WHERE "projectId" IN (SELECT "id" FROM "Own")
      UNION ALL SELECT SUM(octet_length("listing") + octet_length("content"))
        FROM "PastCall" WHERE "projectId" IN (SELECT "id" FROM "Reached") AND "principalId" = ${ownerId}
      UNION ALL SELECT SUM(octet_length("sealed")) FROM "Secret" WHERE "principalId" = ${ownerId}
      UNION ALL SELECT SUM(octet_length("rules")) FROM "Mock" WHERE "projectId" IN (SELECT "id" FROM "Own")
      UNION ALL SELECT SUM(octet_length("listing") + octet_length("content"))
        FROM "MockExchange" WHERE "projectId" IN (SELECT "id" FROM "Own")
    ) AS "Part"`;
  return Number(bytes ?? 0);
}
