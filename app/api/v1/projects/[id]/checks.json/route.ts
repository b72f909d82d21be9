import { exportChecks } from "@/lib/server/checks/export";
import { download } from "@/lib/server/http/responses";
import { projectRoute } from "@/lib/server/http/route";

export const GET = projectRoute("read", async (input) =>
  download(await exportChecks(input), "checks.json", "application/json"),
);
