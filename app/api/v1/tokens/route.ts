import { authoriseAccount } from "@/lib/server/access/permissions";
import { createApiToken, listApiTokens } from "@/lib/server/accounts/api-tokens";
import { newApiToken } from "@/lib/server/api/accounts";
import { parseBody } from "@/lib/server/http/request";
import { route } from "@/lib/server/http/route";

export const GET = route(async ({ server, caller }) =>
  Response.json({ tokens: await listApiTokens(server.db, authoriseAccount(caller)) }),
);

export const POST = route(async ({ request, server, caller }) => {
  const token = await createApiToken(server.db, authoriseAccount(caller), await parseBody(request, newApiToken));
  return Response.json(token, { status: 201 });
});
