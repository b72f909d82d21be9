import { fileQuery } from "@/lib/server/api/requests";
import { parseQuery } from "@/lib/server/http/request";
import { download } from "@/lib/server/http/responses";
import { projectRoute } from "@/lib/server/http/route";
import { sourceFile } from "@/lib/server/projects/files";

export const GET = projectRoute<{ path: string[] }>("read", async ({ request, params, server, revision }) => {
  const query = parseQuery(request, fileQuery);
  const { path, bytes } = await sourceFile(server, revision, params.path.join("/"));
  if (query.download) return download(bytes, path.replace(/.*\//, ""), "application/octet-stream");
  return Response.json({ path, text: await server.workers.run("interactive", "displayText", { bytes }) });
});
