import { secret, secretKey } from "@/lib/server/api/call-requests";
import { parseBody, parseQuery } from "@/lib/server/http/request";
import { noContent } from "@/lib/server/http/responses";
import { projectRoute } from "@/lib/server/http/route";
import { deleteSecret, holderOf, putSecret, readSecrets } from "@/lib/server/keep/secrets";

export const GET = projectRoute("call", async (input) => {
  const secrets = await readSecrets(input.server, holderOf(input));
  return Response.json({ secrets: secrets.map(({ origin, proxy, name }) => ({ origin, proxy, name })) });
});

export const PUT = projectRoute("call", async (input) => {
  await putSecret(input.server, holderOf(input), await parseBody(input.request, secret));
  return noContent();
});

export const DELETE = projectRoute("call", async (input) => {
  await deleteSecret(input.server.db, holderOf(input), parseQuery(input.request, secretKey));
  return noContent();
});
