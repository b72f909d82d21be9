import type { Action } from "../api/views.js";
import type { ServerContext } from "../context.js";
import { HISTORY_LIMIT } from "../keep/history.js";
import type { Holder } from "../keep/secrets.js";
import { currentCaller } from "../limits/caller.js";
import { Problem } from "../problem.js";
import { readBlob } from "../storage/blobs.js";
import type { Database } from "../storage/database.js";
import type { ProjectRows } from "./rows.js";

/** The project as a zip, with what someone who `can` do these things may see of it. */
export async function exportProject(
  { db, settings, workers }: ServerContext,
  holder: Holder,
  can: readonly Action[],
): Promise<Uint8Array> {
  const rows = await readRows(db, holder, settings.loopbackOnly ? undefined : currentCaller().hold);
  const hidden = !can.includes("edit") && { sourceUrl: null, mock: rows.mock && { ...rows.mock, forward: null } };
  return workers.run("build", "writeArchive", { ...rows, ...hidden, calls: can.includes("call") ? rows.calls : [] });
}

/** In no transaction, which would hold up all writers: revisions never change, and each other row stands alone. */
async function readRows(
  db: Database,
  { projectId, principalId }: Holder,
  hold?: (bytes: number) => void,
): Promise<ProjectRows> {
  const where = { projectId };
  const revisions = await db.revision.findMany({ where, orderBy: { number: "asc" } });
  const withFiles = [];
  const blobs = new Map<string, Uint8Array>();
  for (const revision of revisions) {
    const files = await db.revisionFile.findMany({ where: { revisionId: revision.id } });
    withFiles.push({ ...revision, files });
    for (const { blobHash: hash } of files) {
      const bytes = blobs.has(hash) ? undefined : await readBlob(db, hash);
      if (!bytes) continue;
      hold?.(bytes.length);
      blobs.set(hash, bytes);
    }
  }
  const kept = {
    requests: await db.savedRequest.findMany({ where, orderBy: [{ checkPosition: "asc" }, { id: "asc" }] }),
    environments: await db.environment.findMany({ where }),
    scripts: await db.script.findMany({ where }),
    mock: await db.mock.findUnique({ where, select: { rules: true, forward: true } }),
    calls: await db.pastCall.findMany({
      where: { projectId, principalId },
      orderBy: [{ createdAt: "asc" }, { id: "asc" }],
      // Signing in may have joined two histories, and an import takes no more than one holds.
      take: -HISTORY_LIMIT,
    }),
  };
  // Last, so that a deletion meanwhile cannot leave an export that lacks something.
  const project = await db.project.findUnique({ where: { id: projectId } });
  if (!project) throw new Problem(404, "not-found", "The project was deleted meanwhile.");
  return { ...project, ...kept, revisions: withFiles, blobs };
}
