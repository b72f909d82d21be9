import { savedRequest } from "@/lib/server/api/call-requests";
import { parseBody } from "@/lib/server/http/request";
import { noContent } from "@/lib/server/http/responses";
import { projectRoute } from "@/lib/server/http/route";
import { deleteRequest, readRequest, saveRequest } from "@/lib/server/keep/saved-requests";
import { holderOf } from "@/lib/server/keep/secrets";

type Params = { requestId: string };

export const GET = projectRoute<Params>("read", async ({ server, project, params }) =>
  Response.json(await readRequest(server.db, project.id, params.requestId)),
);

export const PUT = projectRoute<Params>("edit", async (input) => {
  const change = await parseBody(input.request, savedRequest);
  return Response.json(await saveRequest(input, holderOf(input), change, input.params.requestId));
});

export const DELETE = projectRoute<Params>("edit", async ({ server, project, params }) => {
  await deleteRequest(server.db, project.id, params.requestId);
  return noContent();
});
