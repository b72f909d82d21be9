import { createFromFiles, createFromJson } from "@/lib/server/api/requests";
import { isMultipart, parseBody } from "@/lib/server/http/request";
import { created } from "@/lib/server/http/responses";
import { route } from "@/lib/server/http/route";
import { uploadOfFiles, uploadOfJson } from "@/lib/server/projects/uploads";
import { listProjects, projectUrl } from "@/lib/server/projects/views";
import { createOrImport } from "@/lib/server/transfer/import";

export const GET = route(async ({ server, caller, origin }) =>
  Response.json({ projects: await listProjects(server, caller, origin) }),
);

export const POST = route(async ({ request, server, origin, claimant }) => {
  const owner = claimant();
  const body = await (isMultipart(request) ? parseBody(request, createFromFiles) : parseBody(request, createFromJson));
  const upload = "files" in body ? await uploadOfFiles(body.files) : uploadOfJson(body, origin);
  const project = await createOrImport(server, owner, upload, body.name);
  return created({ ...project, url: projectUrl(origin, project.id) });
});
