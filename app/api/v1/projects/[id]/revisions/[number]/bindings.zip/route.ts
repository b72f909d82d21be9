import { download } from "@/lib/server/http/responses";
import { projectRoute } from "@/lib/server/http/route";
import { findRevision } from "@/lib/server/storage/revisions";
import { bindingsOfRevisions } from "@/lib/server/versions/bindings";

export const GET = projectRoute<{ number: string }>("read", async ({ server, project, params }) => {
  const revision = await findRevision(server.db, project.id, params.number);
  const name = `${project.name}-r${revision.number}-bindings.zip`;
  const [zip] = await bindingsOfRevisions(server, [revision] as const);
  return download(zip, name, "application/zip");
});
