import { refresh } from "@/lib/server/api/version-requests";
import { parseBody } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { refreshRevision } from "@/lib/server/versions/revisions";

export const POST = projectRoute("edit", async (input) => {
  const outcome = await refreshRevision(input, (await parseBody(input.request, refresh)).url);
  return Response.json(outcome, { status: outcome.changed ? 201 : 200 });
});
