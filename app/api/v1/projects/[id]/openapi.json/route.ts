import { z } from "zod";
import { parseQuery } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { runOnContract } from "@/lib/server/projects/derived";

const query = z.object({ service: z.string().optional(), port: z.string().optional() });

export const GET = projectRoute("read", async ({ request, server, revision }) => {
  const text = await runOnContract(server, revision, "openApi", parseQuery(request, query));
  return new Response(text, { headers: { "content-type": "application/json" } });
});
