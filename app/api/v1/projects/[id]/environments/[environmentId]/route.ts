import { environment } from "@/lib/server/api/call-requests";
import { parseBody } from "@/lib/server/http/request";
import { noContent } from "@/lib/server/http/responses";
import { projectRoute } from "@/lib/server/http/route";
import { deleteEnvironment, putEnvironment } from "@/lib/server/keep/environments";

type Params = { environmentId: string };

export const PUT = projectRoute<Params>("edit", async ({ request, server, project, params }) =>
  Response.json(
    await putEnvironment(server.db, project.id, await parseBody(request, environment), params.environmentId),
  ),
);

export const DELETE = projectRoute<Params>("edit", async ({ server, project, params }) => {
  await deleteEnvironment(server.db, project.id, params.environmentId);
  return noContent();
});
