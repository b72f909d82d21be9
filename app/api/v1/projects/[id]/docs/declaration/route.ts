import { declarationQuery } from "@/lib/server/api/docs";
import { parseQuery } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { bindingsZipOf } from "@/lib/server/projects/derived";

export const GET = projectRoute("read", async ({ request, server, revision }) => {
  const input = { ...parseQuery(request, declarationQuery), zip: await bindingsZipOf(server, revision) };
  return Response.json(await server.workers.run("interactive", "findDeclaration", input));
});
