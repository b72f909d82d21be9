import { formPrefill } from "@/lib/server/api/form";
import { parseBody } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { runOnContract } from "@/lib/server/projects/derived";

export const POST = projectRoute("read", async ({ request, server, revision }) => {
  const { wishes } = await parseBody(request, formPrefill);
  return Response.json(await runOnContract(server, revision, "prefill", wishes));
});
