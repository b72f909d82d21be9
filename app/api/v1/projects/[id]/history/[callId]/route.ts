import { projectRoute } from "@/lib/server/http/route";
import { readCall } from "@/lib/server/keep/history";
import { holderOf } from "@/lib/server/keep/secrets";

export const GET = projectRoute<{ callId: string }>("call", async (input) =>
  Response.json(await readCall(input.server.db, holderOf(input), input.params.callId)),
);
