import { createShare, listShares } from "@/lib/server/access/shares";
import { share } from "@/lib/server/api/requests";
import { parseBody } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";

export const GET = projectRoute("share", async ({ server, project }) =>
  Response.json({ shares: await listShares(server.db, project.id) }),
);

export const POST = projectRoute("share", async ({ request, server, project, origin }) => {
  const { token, ...view } = await createShare(server.db, project.id, await parseBody(request, share));
  return Response.json({ ...view, url: `${origin}/s/${token}` }, { status: 201 });
});
