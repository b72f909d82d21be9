import { sampleQuery } from "@/lib/server/api/requests";
import { parseQuery } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { runOnContract } from "@/lib/server/projects/derived";

export const GET = projectRoute("read", async ({ request, server, revision }) =>
  Response.json(await runOnContract(server, revision, "sample", parseQuery(request, sampleQuery))),
);
