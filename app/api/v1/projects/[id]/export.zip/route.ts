import { download } from "@/lib/server/http/responses";
import { projectRoute } from "@/lib/server/http/route";
import { holderOf } from "@/lib/server/keep/secrets";
import { exportProject } from "@/lib/server/transfer/export";

export const GET = projectRoute("read", async (input) => {
  const zip = await exportProject(input.server, holderOf(input), input.project.can);
  return download(zip, `${input.project.name}-export.zip`, "application/zip");
});
