import { shareTarget } from "@/lib/server/access/share-target";
import { openShare } from "@/lib/server/access/shares";
import { deadLink } from "@/lib/server/http/responses";
import { route } from "@/lib/server/http/route";
import { projectUrl } from "@/lib/server/projects/views";

export const GET = route<{ token: string }>(async ({ request, params, server, origin, browserToken }) => {
  const projectId = await openShare(server.db, params.token, browserToken());
  if (projectId === undefined) return deadLink(request);
  const location = shareTarget(projectUrl(origin, projectId), new URL(request.url).searchParams.get("to"));
  return new Response(null, { status: 303, headers: { location } });
});
