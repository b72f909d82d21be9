import type { ServerContext } from "../context.js";
import { Problem } from "../problem.js";
import { cachedArtifact } from "../storage/artifacts.js";
import { type Revision, readFiles } from "../storage/revisions.js";

/** The JSON of a revision's `LintReport`, made when it is first asked for. */
export function lintReportOf(server: ServerContext, revision: Revision): Promise<Uint8Array> {
  return cachedArtifact(server, revision.contentKey, "lint", async () => {
    const files = await readFiles(server.db, revision);
    if (files.length === 0) throw new Problem(404, "not-found", "The project was deleted meanwhile.");
    return server.workers.run("build", "lintSources", { files, entries: revision.entries });
  });
}
