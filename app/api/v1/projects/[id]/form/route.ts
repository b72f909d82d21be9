import { formQuery, formTypes } from "@/lib/server/api/form";
import { parseBody, parseQuery } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { runOnContract } from "@/lib/server/projects/derived";

export const GET = projectRoute("read", async ({ request, server, revision }) =>
  Response.json(await runOnContract(server, revision, "describeRequest", parseQuery(request, formQuery))),
);

export const POST = projectRoute("read", async ({ request, server, revision }) => {
  const { types } = await parseBody(request, formTypes);
  return Response.json(await runOnContract(server, revision, "describeTypes", types));
});
