import { check } from "@/lib/server/api/check-requests";
import { deleteCheck, putCheck } from "@/lib/server/checks/store";
import { parseBody } from "@/lib/server/http/request";
import { noContent } from "@/lib/server/http/responses";
import { projectRoute } from "@/lib/server/http/route";
import { holderOf } from "@/lib/server/keep/secrets";

type Params = { requestId: string };

export const PUT = projectRoute<Params>("edit", async (input) => {
  const change = await parseBody(input.request, check);
  return Response.json(await putCheck(input.server, holderOf(input), input.params.requestId, change));
});

export const DELETE = projectRoute<Params>("edit", async ({ server, project, params }) => {
  await deleteCheck(server.db, project.id, params.requestId);
  return noContent();
});
