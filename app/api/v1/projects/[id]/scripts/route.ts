import { newScript } from "@/lib/server/api/scripts";
import { parseBody } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { createScript, listScripts } from "@/lib/server/scripts/scripts";

export const GET = projectRoute("read", async ({ server, project }) =>
  Response.json({ scripts: await listScripts(server.db, project.id) }),
);

export const POST = projectRoute("edit", async ({ request, server, project }) => {
  const script = await parseBody(request, newScript);
  return Response.json(await server.db.$transaction((tx) => createScript(tx, project.id, script)), { status: 201 });
});
