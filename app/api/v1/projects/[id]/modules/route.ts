import { projectRoute } from "@/lib/server/http/route";
import { bindingsZipOf } from "@/lib/server/projects/derived";
import { unshared } from "@/lib/server/storage/bytes";

export const GET = projectRoute("read", async ({ server, revision }) => {
  const json = await server.workers.run("interactive", "moduleTexts", await bindingsZipOf(server, revision));
  return new Response(unshared(json), { headers: { "content-type": "application/json" } });
});
