import { projectRoute } from "@/lib/server/http/route";
import { bindingsZipOf } from "@/lib/server/projects/derived";

export const GET = projectRoute<{ path: string[] }>("read", async ({ params, server, revision }) => {
  const zip = await bindingsZipOf(server, revision);
  return Response.json(await server.workers.run("interactive", "generatedFile", { zip, path: params.path.join("/") }));
});
