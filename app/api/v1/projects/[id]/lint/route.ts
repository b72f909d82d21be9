import { projectRoute } from "@/lib/server/http/route";
import { lintReportOf } from "@/lib/server/projects/lint";
import { unshared } from "@/lib/server/storage/bytes";

export const GET = projectRoute("read", async ({ server, revision }) => {
  const report = await lintReportOf(server, revision);
  return new Response(unshared(report), { headers: { "content-type": "application/json" } });
});
