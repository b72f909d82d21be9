import { savedRequest } from "@/lib/server/api/call-requests";
import { parseBody } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { listRequests, saveRequest } from "@/lib/server/keep/saved-requests";
import { holderOf } from "@/lib/server/keep/secrets";

export const GET = projectRoute("read", async ({ server, project }) =>
  Response.json({ requests: await listRequests(server.db, project.id) }),
);

export const POST = projectRoute("edit", async (input) => {
  const change = await parseBody(input.request, savedRequest);
  return Response.json(await saveRequest(input, holderOf(input), change), { status: 201 });
});
