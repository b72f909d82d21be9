import { projectRoute } from "@/lib/server/http/route";
import { bindingsZipOf } from "@/lib/server/projects/derived";

export const GET = projectRoute("read", async ({ server, revision }) =>
  Response.json(await server.workers.run("interactive", "listGenerated", await bindingsZipOf(server, revision))),
);
