import { route } from "@/lib/server/http/route";
import { checkHealth } from "@/lib/server/storage/health";

export const GET = route(async ({ server }) => {
  await checkHealth(server.db);
  return Response.json({ status: "ok" });
});
