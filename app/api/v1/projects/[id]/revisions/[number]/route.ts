import { projectRoute } from "@/lib/server/http/route";
import { outlineOf } from "@/lib/server/projects/derived";
import { findRevision, listFiles } from "@/lib/server/storage/revisions";

export const GET = projectRoute<{ number: string }>("read", async ({ server, project, params }) => {
  const revision = await findRevision(server.db, project.id, params.number);
  const { entries } = await outlineOf(server, revision);
  return Response.json({ number: revision.number, files: await listFiles(server.db, revision), entries });
});
