import { isAdmitted, refuseToken } from "@/lib/server/access/permissions";
import { shareTarget } from "@/lib/server/access/share-target";
import { openShare } from "@/lib/server/access/shares";
import { deadLink } from "@/lib/server/http/responses";
import { visitorRoute } from "@/lib/server/http/route";
import { projectUrl } from "@/lib/server/projects/views";

function seeOther(location: string): Response {
  return new Response(null, { status: 303, headers: { location } });
}

export const GET = visitorRoute<{ token: string }>(async ({ request, params, server, origin, caller, claimant }) => {
  const { pathname, search, searchParams } = new URL(request.url);
  if (!isAdmitted(server.settings, caller)) {
    return seeOther(`${origin}/sign-in?next=${encodeURIComponent(pathname + search)}`);
  }
  refuseToken(caller, "open share links");
  const projectId = await openShare(server.db, params.token, claimant());
  if (projectId === undefined) return deadLink(request);
  return seeOther(shareTarget(projectUrl(origin, projectId), searchParams.get("to")));
});
