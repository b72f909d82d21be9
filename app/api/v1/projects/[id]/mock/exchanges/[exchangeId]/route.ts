import { projectRoute } from "@/lib/server/http/route";
import { readExchange } from "@/lib/server/mocks/exchanges";

export const GET = projectRoute<{ exchangeId: string }>("edit", async ({ server, project, params }) =>
  Response.json(await readExchange(server.db, project.id, params.exchangeId)),
);
