import { noContent } from "@/lib/server/http/responses";
import { projectRoute } from "@/lib/server/http/route";
import { clearExchanges, listExchanges } from "@/lib/server/mocks/exchanges";

// Real traffic is no part of what a view link shows.
export const GET = projectRoute("edit", async ({ server, project }) =>
  Response.json(await listExchanges(server.db, project.id)),
);

export const DELETE = projectRoute("edit", async ({ server, project }) => {
  await clearExchanges(server.db, project.id);
  return noContent();
});
