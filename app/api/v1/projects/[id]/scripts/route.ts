import { newScript } from "@/lib/server/api/scripts";
import { parseBody } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { createScript, listScripts } from "@/lib/server/scripts/scripts";

export const GET = projectRoute("read", async ({ server, project }) =>
  Response.json({ scripts: await listScripts(server.db, project.id) }),
);

export const POST = projectRoute("edit", async ({ request, server, project }) =>
  Response.json(await createScript(server.db, project.id, await parseBody(request, newScript)), { status: 201 }),
);
