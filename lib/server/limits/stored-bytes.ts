import type { Transaction } from "../storage/database.js";

/**
 * What an owner's projects hold, whoever wrote it. A file counts once, however many revisions have it, and each
 * mention of it counts as a row. Caches do not count. Neither database reads a value to give its `octet_length`.
 */
export async function storedBytes(db: Transaction, ownerId: string): Promise<number> {
  const [row] = await db.$queryRaw<{ bytes: bigint | number | null }[]>`
    WITH "Own" AS (SELECT "id" FROM "Project" WHERE "ownerId" = ${ownerId}),
    "File" AS (
      SELECT f."path", f."url", f."blobHash" FROM "RevisionFile" f JOIN "Revision" r ON r."id" = f."revisionId"
      WHERE r."projectId" IN (SELECT "id" FROM "Own")
    )
    SELECT CAST(SUM("size") AS BIGINT) AS "bytes" FROM (
      SELECT SUM("size") AS "size" FROM "Blob" WHERE "hash" IN (SELECT "blobHash" FROM "File")
      UNION ALL SELECT SUM(octet_length("path") + octet_length("blobHash") + COALESCE(octet_length("url"), 0)) FROM "File"
      UNION ALL SELECT SUM(octet_length("name") + octet_length("options"))
        FROM "Project" WHERE "id" IN (SELECT "id" FROM "Own")
      UNION ALL SELECT SUM(octet_length("name") + octet_length("text"))
        FROM "Script" WHERE "projectId" IN (SELECT "id" FROM "Own")
      UNION ALL SELECT SUM(octet_length("name") + octet_length("request") + COALESCE(octet_length("expectations"), 0))
        FROM "SavedRequest" WHERE "projectId" IN (SELECT "id" FROM "Own")
      UNION ALL SELECT SUM(octet_length("name") + octet_length("variables"))
        FROM "Environment" WHERE "projectId" IN (SELECT "id" FROM "Own")
      UNION ALL SELECT SUM(octet_length("listing") + octet_length("content"))
        FROM "PastCall" WHERE "projectId" IN (SELECT "id" FROM "Own")
      UNION ALL SELECT SUM(octet_length("sealed")) FROM "Secret" WHERE "projectId" IN (SELECT "id" FROM "Own")
      UNION ALL SELECT SUM(octet_length("rules")) FROM "Mock" WHERE "projectId" IN (SELECT "id" FROM "Own")
      UNION ALL SELECT SUM(octet_length("listing") + octet_length("content"))
        FROM "MockExchange" WHERE "projectId" IN (SELECT "id" FROM "Own")
    ) AS "Part"`;
  return Number(row?.bytes ?? 0);
}
