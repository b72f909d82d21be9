import { environment } from "@/lib/server/api/call-requests";
import { parseBody } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { listEnvironments, putEnvironment } from "@/lib/server/keep/environments";

export const GET = projectRoute("read", async ({ server, project }) =>
  Response.json({ environments: await listEnvironments(server.db, project.id) }),
);

export const POST = projectRoute("edit", async ({ request, server, project }) =>
  Response.json(await putEnvironment(server.db, project.id, await parseBody(request, environment)), { status: 201 }),
);
