import { declarationQuery } from "@/lib/server/api/docs";
import { parseQuery } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { optionsFor, variantOf } from "@/lib/server/options/stored";
import { bindingsZipOf } from "@/lib/server/projects/derived";

export const GET = projectRoute("read", async ({ request, server, revision }) => {
  const shaped = variantOf(await optionsFor(server.db, revision)) ? await bindingsZipOf(server, revision) : undefined;
  const input = { ...parseQuery(request, declarationQuery), zip: await bindingsZipOf(server, revision, {}), shaped };
  return Response.json(await server.workers.run("interactive", "findDeclaration", input));
});
