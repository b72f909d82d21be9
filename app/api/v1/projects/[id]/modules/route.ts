import { modulesQuery } from "@/lib/server/api/options";
import { parseQuery } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { bindingsZipOf } from "@/lib/server/projects/derived";
import { unshared } from "@/lib/server/storage/bytes";

export const GET = projectRoute("read", async ({ request, server, revision }) => {
  const options = parseQuery(request, modulesQuery).options === "none" ? {} : undefined;
  const json = await server.workers.run("interactive", "moduleTexts", await bindingsZipOf(server, revision, options));
  return new Response(unshared(json), { headers: { "content-type": "application/json" } });
});
