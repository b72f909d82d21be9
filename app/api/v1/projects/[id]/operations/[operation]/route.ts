import { operationQuery } from "@/lib/server/api/requests";
import { parseQuery } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { runOnContract } from "@/lib/server/projects/derived";

export const GET = projectRoute<{ operation: string }>(
  "read",
  async ({ request, params, server, revision, origin }) => {
    const input = { ...parseQuery(request, operationQuery), operation: params.operation, origin };
    return Response.json(await runOnContract(server, revision, "describeOperation", input));
  },
);
