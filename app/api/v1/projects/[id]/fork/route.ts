import { created } from "@/lib/server/http/responses";
import { projectRoute } from "@/lib/server/http/route";
import { forkProject } from "@/lib/server/projects/projects";
import { projectUrl } from "@/lib/server/projects/views";

export const POST = projectRoute("fork", async ({ server, project, revision, origin, claimant }) => {
  const fork = await forkProject(server, claimant(), project, revision);
  return created({ ...fork, url: projectUrl(origin, fork.id) });
});
