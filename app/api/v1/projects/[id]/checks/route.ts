import { order } from "@/lib/server/api/check-requests";
import { listChecks, orderChecks } from "@/lib/server/checks/store";
import { parseBody } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";

export const GET = projectRoute("read", async ({ server, project }) =>
  Response.json({ checks: await listChecks(server.db, project.id) }),
);

export const PUT = projectRoute("edit", async ({ server, project, request }) => {
  const body = await parseBody(request, order);
  return Response.json({ checks: await orderChecks(server.db, project.id, body.order) });
});
