import { revokeShare } from "@/lib/server/access/shares";
import { noContent } from "@/lib/server/http/responses";
import { projectRoute } from "@/lib/server/http/route";

export const DELETE = projectRoute<{ shareId: string }>("share", async ({ params, server, project }) => {
  await revokeShare(server.db, project.id, params.shareId);
  return noContent();
});
