import { rename } from "@/lib/server/api/requests";
import { parseBody } from "@/lib/server/http/request";
import { noContent } from "@/lib/server/http/responses";
import { projectRoute } from "@/lib/server/http/route";
import { deleteProject, renameProject } from "@/lib/server/projects/projects";
import { listingOf, viewOf } from "@/lib/server/projects/views";

export const GET = projectRoute("read", async ({ server, project, origin }) =>
  Response.json(await viewOf(server, project, origin)),
);

export const PATCH = projectRoute("edit", async ({ request, server, project, origin }) => {
  const { name } = await parseBody(request, rename);
  return Response.json(listingOf(await renameProject(server, project, name), origin));
});

export const DELETE = projectRoute("delete", async ({ server, project }) => {
  await deleteProject(server, project.id);
  return noContent();
});
