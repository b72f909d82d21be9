import { docsQuery } from "@/lib/server/api/docs";
import { parseQuery } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { runOnContract } from "@/lib/server/projects/derived";

export const GET = projectRoute<{ kind: string; name: string }>(
  "read",
  async ({ request, params, server, revision, origin }) => {
    const input = { ...parseQuery(request, docsQuery), kind: params.kind, id: params.name, origin };
    return Response.json(await runOnContract(server, revision, "docsPage", input));
  },
);
