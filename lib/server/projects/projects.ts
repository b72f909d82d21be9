import { urlOf } from "../../compiler/bundle/location.js";
import type { ProjectAccess } from "../access/permissions.js";
import { type Claimant, ensurePrincipal } from "../access/principals.js";
import { newId } from "../access/tokens.js";
import { nextExpiry } from "../accounts/expiry.js";
import { MAX_NAME_LENGTH } from "../api/requests.js";
import type { CreatedProject } from "../api/views.js";
import type { ServerContext } from "../context.js";
import { copyKept } from "../keep/fork.js";
import { requireStorage } from "../limits/storage.js";
import { copyMock } from "../mocks/mocks.js";
import { copyOptions } from "../options/stored.js";
import { Problem } from "../problem.js";
import { copyScripts } from "../scripts/scripts.js";
import { saveArtifact } from "../storage/artifacts.js";
import { jsonToBytes } from "../storage/bytes.js";
import type { Transaction } from "../storage/database.js";
import type { Prisma } from "../storage/generated/client.js";
import { currentRevision, deleteProjectData, insertRevision, type Revision, readFiles } from "../storage/revisions.js";
import { sourceUrlOf } from "../versions/source-url.js";
import type { Upload } from "../workers/jobs/gather.js";
import type { Ingested } from "../workers/jobs/ingest.js";
import { outlineOf } from "./derived.js";

type NewProject = Omit<CreatedProject, "url">;

/** Compiles first, so that an upload with nothing usable stores nothing. */
export async function createProject(
  server: ServerContext,
  claimant: Claimant,
  upload: Upload,
  name?: string,
): Promise<NewProject> {
  // A fetch mostly waits, which must not hold up other people's uploads.
  const ingested = await server.workers.run("url" in upload ? "call" : "build", "ingest", { upload });
  const project = { id: newId(), name: name ?? fitted(ingested.name) };
  await server.db.$transaction(async (tx) => {
    const sourceUrl = ("url" in upload && urlOf(upload.url.trim())) || null;
    await insertProject(tx, server, claimant, { ...project, sourceUrl });
    await store(tx, server, project.id, 1, ingested);
    await requireStorage(server, tx, project.id);
  });
  return { ...project, diagnostics: ingested.outline.diagnostics };
}

/** The row of a new project, with its expiry where it has one. Gives its owner's id. */
export async function insertProject(
  tx: Transaction,
  server: ServerContext,
  claimant: Claimant,
  project: Omit<Prisma.ProjectCreateManyInput, "ownerId">,
): Promise<string> {
  const ownerId = await ensurePrincipal(tx, claimant);
  await tx.project.create({ data: { ...project, ownerId } });
  const expiresAt = "userId" in claimant ? undefined : nextExpiry(server);
  if (expiresAt) await tx.expiry.create({ data: { projectId: project.id, expiresAt } });
  return ownerId;
}

/** Makes a revision with these files added, each in place of the one of its path. */
export async function addFiles(
  server: ServerContext,
  project: ProjectAccess,
  base: Revision,
  upload: Upload,
): Promise<ProjectAccess> {
  const sources = { files: await readFiles(server.db, base), entries: base.entries };
  const ingested = await server.workers.run("build", "ingest", { upload, base: sources });
  return appendRevision(server, project, base, ingested);
}

/** Stores the revision after `base`, unless someone else has. */
export function appendRevision(
  server: ServerContext,
  project: ProjectAccess,
  base: Revision,
  ingested: Ingested,
  { note, sourceUrl }: { note?: string; sourceUrl?: string } = {},
): Promise<ProjectAccess> {
  return server.db.$transaction(async (tx) => {
    const changed = await change(tx, project, {});
    if ((await currentRevision(tx, project.id)).number !== base.number) {
      throw new Problem(409, "conflict", "Someone changed the project meanwhile. Try again.");
    }
    await store(tx, server, project.id, base.number + 1, ingested);
    if (note)
      await tx.revision.updateMany({ where: { projectId: project.id, number: base.number + 1 }, data: { note } });
    if (sourceUrl) await tx.project.updateMany({ where: { id: project.id }, data: { sourceUrl } });
    await requireStorage(server, tx, project.id);
    return changed;
  });
}

/** A copy of the current files, saved requests and environments, with no share links. */
export async function forkProject(
  server: ServerContext,
  claimant: Claimant,
  original: ProjectAccess,
  revision: Revision,
): Promise<NewProject> {
  const project = { id: newId(), name: fitted(original.name, " (fork)") };
  const { diagnostics } = await outlineOf(server, revision);
  await server.db.$transaction(async (tx) => {
    const { id, entries } = await currentRevision(tx, original.id);
    // It may be a signed URL, and is not shown to viewers. Their fork refreshes from its entry file's, which is.
    const sourceUrl = (original.can.includes("edit") && (await sourceUrlOf(tx, original.id))) || null;
    await insertProject(tx, server, claimant, { ...project, sourceUrl });
    await insertRevision(tx, project.id, 1, { files: await readFiles(tx, { id }), entries });
    await copyKept(tx, original.id, project.id);
    await copyScripts(tx, original.id, project.id);
    await copyMock(tx, original.id, project.id);
    await copyOptions(tx, original.id, project.id);
    await requireStorage(server, tx, project.id);
  });
  return { ...project, diagnostics };
}

export function renameProject({ db }: ServerContext, project: ProjectAccess, name: string): Promise<ProjectAccess> {
  return change(db, project, { name });
}

export async function deleteProject({ db }: ServerContext, id: string): Promise<void> {
  await db.$transaction((tx) => deleteProjectData(tx, id));
}

async function change(db: Transaction, project: ProjectAccess, fields: { name?: string }): Promise<ProjectAccess> {
  const data = { ...fields, updatedAt: new Date() };
  const { count } = await db.project.updateMany({ where: { id: project.id }, data });
  if (count === 0) throw new Problem(404, "not-found", "The project was deleted meanwhile.");
  return { ...project, ...data };
}

/** Within the longest name, and never cut inside a surrogate pair. */
function fitted(name: string, suffix = ""): string {
  return name.slice(0, MAX_NAME_LENGTH - suffix.length).replace(/\p{Cs}/gu, "") + suffix;
}

async function store(
  tx: Transaction,
  { generator }: ServerContext,
  projectId: string,
  number: number,
  { sources, compiled, outline }: Ingested,
): Promise<void> {
  const { contentKey } = await insertRevision(tx, projectId, number, sources);
  await saveArtifact(tx, { contentKey, generator, kind: "contract" }, compiled);
  await saveArtifact(tx, { contentKey, generator, kind: "outline" }, jsonToBytes(outline));
}
