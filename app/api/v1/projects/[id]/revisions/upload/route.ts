import * as requests from "@/lib/server/api/version-requests";
import { parseBody } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { uploadOfFiles } from "@/lib/server/projects/uploads";
import { uploadRevision } from "@/lib/server/versions/revisions";

export const POST = projectRoute("edit", async (input) => {
  const { files } = await parseBody(input.request, requests.uploadRevision);
  const outcome = await uploadRevision(input, await uploadOfFiles(files));
  return Response.json(outcome, { status: outcome.changed ? 201 : 200 });
});
