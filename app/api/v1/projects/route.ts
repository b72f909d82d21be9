import { createFromFiles, createFromJson } from "@/lib/server/api/requests";
import { isMultipart, parseBody } from "@/lib/server/http/request";
import { created } from "@/lib/server/http/responses";
import { route } from "@/lib/server/http/route";
import { loadProjects } from "@/lib/server/pages";
import { createProject } from "@/lib/server/projects/projects";
import { uploadOfFiles, uploadOfJson } from "@/lib/server/projects/uploads";
import { projectUrl } from "@/lib/server/projects/views";

export const GET = route(async ({ request }) => Response.json({ projects: await loadProjects(request.headers) }));

export const POST = route(async ({ request, server, origin, browserToken }) => {
  const body = await (isMultipart(request) ? parseBody(request, createFromFiles) : parseBody(request, createFromJson));
  const upload = "files" in body ? await uploadOfFiles(body.files) : uploadOfJson(body, origin);
  const project = await createProject(server, browserToken(), upload, body.name);
  return created({ ...project, url: projectUrl(origin, project.id) });
});
