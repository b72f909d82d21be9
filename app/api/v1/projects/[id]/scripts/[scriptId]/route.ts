import { changedScript } from "@/lib/server/api/scripts";
import { parseBody } from "@/lib/server/http/request";
import { noContent } from "@/lib/server/http/responses";
import { projectRoute } from "@/lib/server/http/route";
import { deleteScript, findScript, updateScript } from "@/lib/server/scripts/scripts";

type Params = { scriptId: string };

export const GET = projectRoute<Params>("read", async ({ params, server, project }) =>
  Response.json(await findScript(server.db, project.id, params.scriptId)),
);

export const PUT = projectRoute<Params>("edit", async ({ request, params, server, project }) => {
  const script = { ...(await parseBody(request, changedScript)), id: params.scriptId };
  return Response.json(await updateScript(server.db, project.id, script));
});

export const DELETE = projectRoute<Params>("edit", async ({ params, server, project }) => {
  await deleteScript(server.db, project.id, params.scriptId);
  return noContent();
});
