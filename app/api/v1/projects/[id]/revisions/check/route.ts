import { changes } from "@/lib/server/api/sources";
import { parseBody } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { checkChanges } from "@/lib/server/sources/edits";

export const POST = projectRoute("edit", async ({ request, server, project }) =>
  Response.json(await checkChanges(server, project.id, (await parseBody(request, changes)).changes, request.signal)),
);
