import { call } from "@/lib/server/api/requests";
import { parseBody } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { runOnContract } from "@/lib/server/projects/derived";

export const POST = projectRoute("call", async ({ request, server, revision, origin }) => {
  const body = await parseBody(request, call);
  const options = { lane: "call", signal: request.signal, waitMs: body.timeoutMs } as const;
  return Response.json(await runOnContract(server, revision, "call", { request: body, origin }, options));
});
