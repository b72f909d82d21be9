import { openApiQuery } from "@/lib/server/api/openapi";
import { parseQuery } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { runOnContract } from "@/lib/server/projects/derived";

export const GET = projectRoute("read", async ({ request, server, revision }) => {
  const text = await runOnContract(server, revision, "openApi", parseQuery(request, openApiQuery));
  return new Response(text, { headers: { "content-type": "application/json" } });
});
