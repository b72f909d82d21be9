import { previewRequest } from "@/lib/server/api/options";
import { parseBody } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { runOnContract } from "@/lib/server/projects/derived";

export const POST = projectRoute("edit", async ({ request, server, revision }) => {
  const input = await parseBody(request, previewRequest);
  return Response.json(await runOnContract(server, revision, "previewOptions", input, { lane: "build" }));
});
