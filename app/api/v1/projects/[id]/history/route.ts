import { noContent } from "@/lib/server/http/responses";
import { projectRoute } from "@/lib/server/http/route";
import { clearHistory, listHistory } from "@/lib/server/keep/history";
import { holderOf } from "@/lib/server/keep/secrets";

export const GET = projectRoute("call", async (input) =>
  Response.json(await listHistory(input.server.db, holderOf(input))),
);

export const DELETE = projectRoute("call", async (input) => {
  await clearHistory(input.server.db, holderOf(input));
  return noContent();
});
