import { changes } from "@/lib/server/api/sources";
import { parseBody } from "@/lib/server/http/request";
import { created } from "@/lib/server/http/responses";
import { projectRoute } from "@/lib/server/http/route";
import { viewOf } from "@/lib/server/projects/views";
import { saveChanges } from "@/lib/server/sources/edits";
import { listRevisions } from "@/lib/server/versions/revisions";

export const GET = projectRoute("read", async ({ server, project }) =>
  Response.json(await listRevisions(server, project)),
);

export const POST = projectRoute("edit", async ({ request, server, project, origin }) => {
  const changed = await saveChanges(server, project, (await parseBody(request, changes)).changes);
  return created(await viewOf(server, changed, origin));
});
