import type { RunnableCheck } from "../api/checks.js";
import type { ProjectRouteInput } from "../http/route.js";
import { listEnvironments } from "../keep/environments.js";
import { readFiles } from "../storage/revisions.js";
import { listChecks, withRequests } from "./store.js";

/** Made of what the project shares, which holds references to secrets and never their values. */
export async function exportChecks({ server, project, revision }: ProjectRouteInput<object>): Promise<Uint8Array> {
  const { db, workers } = server;
  const checks: RunnableCheck[] = [];
  for await (const check of withRequests(db, project.id, await listChecks(db, project.id))) checks.push(check);
  const [environments, files] = [await listEnvironments(db, project.id), await readFiles(db, revision)];
  return workers.run("build", "checksFile", {
    name: project.name,
    environments,
    checks,
    entries: revision.entries,
    files,
  });
}
