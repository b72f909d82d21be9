import { call } from "@/lib/server/api/call-requests";
import { parseBody } from "@/lib/server/http/request";
import { projectRoute } from "@/lib/server/http/route";
import { variablesFor } from "@/lib/server/keep/environments";
import { holderOf, readSecrets } from "@/lib/server/keep/secrets";
import { runOnContract } from "@/lib/server/projects/derived";

export const POST = projectRoute("call", async (input) => {
  const { server, project, revision, origin } = input;
  const request = await parseBody(input.request, call);
  const [variables, secrets] = [
    await variablesFor(server.db, project.id, request),
    await readSecrets(server, holderOf(input)),
  ];
  return Response.json(await runOnContract(server, revision, "callCode", { request, variables, secrets, origin }));
});
