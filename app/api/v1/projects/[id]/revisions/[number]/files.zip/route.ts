import { download } from "@/lib/server/http/responses";
import { projectRoute } from "@/lib/server/http/route";
import { findRevision, readFiles } from "@/lib/server/storage/revisions";

export const GET = projectRoute<{ number: string }>("read", async ({ server, project, params }) => {
  const revision = await findRevision(server.db, project.id, params.number);
  const zip = await server.workers.run("build", "zipSources", await readFiles(server.db, revision));
  return download(zip, `${project.name}-r${revision.number}-files.zip`, "application/zip");
});
