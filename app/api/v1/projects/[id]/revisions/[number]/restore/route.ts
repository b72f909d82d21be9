import { projectRoute } from "@/lib/server/http/route";
import { restoreRevision } from "@/lib/server/versions/revisions";

export const POST = projectRoute<{ number: string }>("edit", async (input) => {
  const outcome = await restoreRevision(input, input.params.number);
  return Response.json(outcome, { status: outcome.changed ? 201 : 200 });
});
