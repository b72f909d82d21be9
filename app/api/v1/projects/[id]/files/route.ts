import * as requests from "@/lib/server/api/requests";
import { parseBody } from "@/lib/server/http/request";
import { created } from "@/lib/server/http/responses";
import { projectRoute } from "@/lib/server/http/route";
import { addFiles } from "@/lib/server/projects/projects";
import { uploadOfFiles } from "@/lib/server/projects/uploads";
import { viewOf } from "@/lib/server/projects/views";

export const POST = projectRoute("edit", async ({ request, server, project, revision, origin }) => {
  const { files, path } = await parseBody(request, requests.addFiles);
  const changed = await addFiles(server, project, revision, await uploadOfFiles(files, path));
  return created(await viewOf(server, changed, origin));
});
