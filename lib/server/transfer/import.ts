import type { Claimant } from "../access/principals.js";
import { newId } from "../access/tokens.js";
import type { ServerContext } from "../context.js";
import { requireStorage } from "../limits/storage.js";
import { createProject, insertProject } from "../projects/projects.js";
import { saveArtifact } from "../storage/artifacts.js";
import { inBatches, storeBlobs } from "../storage/blobs.js";
import { jsonToBytes, unshared } from "../storage/bytes.js";
import type { Transaction } from "../storage/database.js";
import { contentKeyOf, requireShortPaths } from "../storage/revisions.js";
import type { Upload } from "../workers/jobs/gather.js";
import { mayBeExport } from "./layout.js";
import type { ProjectRows } from "./rows.js";

/** Makes a project of an upload. An export becomes the project that it was made of, all or nothing. */
export async function createOrImport(
  server: ServerContext,
  claimant: Claimant,
  upload: Upload,
  name?: string,
): ReturnType<typeof createProject> {
  const files = "files" in upload ? upload.files : [];
  const imported = files.some(mayBeExport) && (await server.workers.run("build", "ingestExport", files));
  if (!imported) return createProject(server, claimant, upload, name);

  const { rows, compiled, outline } = imported;
  const { createdAt, sourceUrl, options } = rows;
  const project = { id: newId(), name: name ?? rows.name };
  await server.db.$transaction(async (tx) => {
    const fields = { ...project, createdAt, sourceUrl, options, optionsVersion: options === "{}" ? 0 : 1 };
    const ownerId = await insertProject(tx, server, claimant, fields);
    const key = { contentKey: await insertRevisions(tx, project.id, rows), generator: server.generator };
    await saveArtifact(tx, { ...key, kind: "contract" }, compiled);
    await saveArtifact(tx, { ...key, kind: "outline" }, jsonToBytes(outline));
    await insertKept(tx, project.id, ownerId, rows);
    await requireStorage(server, tx, project.id);
  });
  return { ...project, diagnostics: outline.diagnostics };
}

/** Gives the latest one's content key. The worker has checked each hash, once, however many revisions share it. */
async function insertRevisions(tx: Transaction, projectId: string, { blobs, revisions }: ProjectRows): Promise<string> {
  for (const { files } of revisions) requireShortPaths(files);
  await storeBlobs(
    tx,
    [...blobs].map(([hash, bytes]) => ({ hash, bytes })),
  );
  const rows = revisions.map(({ files, ...revision }) => ({
    revision: { ...revision, id: newId(), projectId, contentKey: contentKeyOf(files, JSON.parse(revision.entries)) },
    files,
  }));
  for (const data of inBatches(rows.map(({ revision }) => revision))) await tx.revision.createMany({ data });
  const files = rows.flatMap(({ revision, files }) => files.map((file) => ({ ...file, revisionId: revision.id })));
  for (const data of inBatches(files)) await tx.revisionFile.createMany({ data });
  return rows.at(-1)?.revision.contentKey ?? "";
}

async function insertKept(tx: Transaction, projectId: string, principalId: string, rows: ProjectRows): Promise<void> {
  const own = <Row extends object>(row: Row): Row & { id: string; projectId: string } => ({
    ...row,
    id: newId(),
    projectId,
  });
  for (const request of rows.requests) {
    await tx.savedRequest.createMany({ data: { ...own(request), checkVersion: request.expectations ? 1 : 0 } });
  }
  await tx.environment.createMany({ data: rows.environments.map(own) });
  await tx.script.createMany({ data: rows.scripts.map(own) });
  if (rows.mock) await tx.mock.createMany({ data: { ...rows.mock, projectId } });
  for (const call of rows.calls) {
    await tx.pastCall.createMany({ data: { ...own(call), principalId, content: unshared(call.content) } });
  }
}
