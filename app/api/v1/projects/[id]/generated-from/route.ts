import { sourcePlace } from "@/lib/server/api/sources";
import { parseQuery } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { bindingsZipOf } from "@/lib/server/projects/derived";

export const GET = projectRoute("read", async ({ request, server, revision }) => {
  const place = parseQuery(request, sourcePlace);
  const zip = await bindingsZipOf(server, revision);
  return Response.json(await server.workers.run("interactive", "generatedFrom", { ...place, zip }));
});
