import { urlOf } from "../../compiler/bundle/location.js";
import type { ProjectAccess } from "../access/permissions.js";
import type { RevisionList, RevisionOutcome } from "../api/versions.js";
import type { ServerContext } from "../context.js";
import { Problem } from "../problem.js";
import { outlineOf } from "../projects/derived.js";
import { appendRevision } from "../projects/projects.js";
import { findRevision, type Revision, readFiles, type Sources } from "../storage/revisions.js";
import type { Upload } from "../workers/jobs/gather.js";
import type { Ingested } from "../workers/jobs/ingest.js";
import { sourceUrlOf } from "./source-url.js";

/** A project and its current revision. */
interface Target {
  readonly server: ServerContext;
  readonly project: ProjectAccess;
  readonly revision: Revision;
}

export async function listRevisions({ db }: ServerContext, project: ProjectAccess): Promise<RevisionList> {
  const rows = await db.revision.findMany({
    where: { projectId: project.id },
    orderBy: { number: "desc" },
    select: { number: true, createdAt: true, note: true, _count: { select: { files: true } } },
  });
  const revisions = rows.map(({ number, createdAt, note, _count }) => ({
    number,
    createdAt: createdAt.toISOString(),
    note: note ?? (number === 1 ? "First version" : "Edited"),
    files: _count.files,
  }));
  const sourceUrl = project.can.includes("edit") ? await sourceUrlOf(db, project.id) : undefined;
  return { revisions, ...(sourceUrl && { sourceUrl }) };
}

/** The upload takes the place of all files. */
export async function uploadRevision(target: Target, upload: Upload): Promise<RevisionOutcome> {
  return append(target, await target.server.workers.run("build", "ingest", { upload }), { note: "Uploaded" });
}

/** Fetches from the project's URL, or from `given`, which then becomes the project's. */
export async function refreshRevision(target: Target, given: string | undefined): Promise<RevisionOutcome> {
  const { server, project } = target;
  const url = given?.trim() ?? (await sourceUrlOf(server.db, project.id));
  if (url === undefined) {
    throw new Problem(422, "no-source-url", 'The project was not made from a URL. Give one, as { "url": … }.');
  }
  const ingested = await server.workers.run("call", "ingest", { upload: { url } });
  return append(target, ingested, { note: "Fetched from its URL", sourceUrl: urlOf(url) ?? "" });
}

export async function restoreRevision(target: Target, number: string): Promise<RevisionOutcome> {
  const { server, project } = target;
  const wanted = await findRevision(server.db, project.id, number);
  const sources = { files: await readFiles(server.db, wanted), entries: wanted.entries };
  const ingested = await server.workers.run("build", "ingestSources", sources);
  return append(target, ingested, { note: `Restored from revision ${wanted.number}` });
}

async function append(
  { server, project, revision }: Target,
  ingested: Ingested,
  origin: { note: string; sourceUrl?: string },
): Promise<RevisionOutcome> {
  // By the entries in effect: it makes no difference whether they were stated or chosen.
  const startsAlike = async (): Promise<boolean> =>
    `${ingested.outline.entries}` === `${(await outlineOf(server, revision)).entries}`;
  if (!areSame(ingested.sources.files, await readFiles(server.db, revision)) || !(await startsAlike())) {
    await appendRevision(server, project, revision, ingested, origin);
    return { revision: revision.number + 1, changed: true };
  }
  const { sourceUrl } = origin;
  if (sourceUrl) await server.db.project.updateMany({ where: { id: project.id }, data: { sourceUrl } });
  return { revision: revision.number, changed: false };
}

function areSame(given: Sources["files"], current: Sources["files"]): boolean {
  const byPath = new Map(current.map((file) => [file.path, file.bytes]));
  const isKept = ({ path, bytes }: Sources["files"][number]): boolean => {
    const kept = byPath.get(path);
    return kept !== undefined && Buffer.compare(bytes, kept) === 0;
  };
  return given.length === byPath.size && given.every(isKept);
}
