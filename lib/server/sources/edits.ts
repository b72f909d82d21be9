import type { ProjectAccess } from "../access/permissions.js";
import type { ChangesCheck, FileChange } from "../api/sources.js";
import type { ServerContext } from "../context.js";
import { isProblem, Problem } from "../problem.js";
import { appendRevision } from "../projects/projects.js";
import type { Transaction } from "../storage/database.js";
import { currentRevision, type Revision, readFiles } from "../storage/revisions.js";
import type { Edit } from "./apply-changes.js";

/** Of those who save at the same moment, one gets through in each round. */
const MAX_ROUNDS = 20;

/** What saving would give, with nothing stored. */
export async function checkChanges(
  server: ServerContext,
  projectId: string,
  changes: readonly FileChange[],
  signal: AbortSignal,
): Promise<ChangesCheck> {
  const revision = await currentRevision(server.db, projectId);
  const edit = await editOf(server.db, projectId, revision, changes);
  // Ending a thread costs more than letting it finish, so only a check that has not begun is dropped.
  if (signal.aborted) throw new Problem(400, "aborted", "The check was cancelled.");
  return { revision: revision.number, ...(await server.workers.run("build", "checkEdit", edit)) };
}

/** Makes a revision of the current files with these changes, whatever others have saved to other files. */
export async function saveChanges(
  server: ServerContext,
  project: ProjectAccess,
  changes: readonly FileChange[],
): Promise<ProjectAccess> {
  for (let round = 1; ; round++) {
    const revision = await currentRevision(server.db, project.id);
    const ingested = await server.workers.run(
      "build",
      "ingestEdit",
      await editOf(server.db, project.id, revision, changes),
    );
    try {
      return await appendRevision(server, project, revision, ingested);
    } catch (error) {
      if (!isProblem(error) || error.details.code !== "conflict" || round === MAX_ROUNDS) throw error;
    }
  }
}

async function editOf(
  db: Transaction,
  projectId: string,
  current: Revision,
  changes: readonly FileChange[],
): Promise<Edit> {
  const numbers = [...new Set([current.number, ...changes.map(({ base }) => base)])];
  const revisions = await db.revision.findMany({
    where: { projectId, number: { in: numbers } },
    select: { number: true, files: { select: { path: true, blobHash: true } } },
  });
  const hashes = new Map(
    revisions.map(({ number, files }) => [number, new Map(files.map((file) => [file.path, file.blobHash]))]),
  );
  const marked = changes.map((change) => {
    const { path, from = path, base } = change;
    const then = hashes.get(base);
    if (!then)
      throw new Problem(422, "unknown-revision", `The project has no revision ${base}. It is at ${current.number}.`);
    return {
      ...change,
      moved: [from, path].filter((name) => then.get(name) !== hashes.get(current.number)?.get(name)),
    };
  });
  return { sources: { files: await readFiles(db, current), entries: current.entries }, changes: marked };
}
