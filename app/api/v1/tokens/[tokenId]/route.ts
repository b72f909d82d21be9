import { authoriseAccount } from "@/lib/server/access/permissions";
import { revokeApiToken } from "@/lib/server/accounts/api-tokens";
import { noContent } from "@/lib/server/http/responses";
import { route } from "@/lib/server/http/route";

export const DELETE = route<{ tokenId: string }>(async ({ params, server, caller }) => {
  await revokeApiToken(server.db, authoriseAccount(caller), params.tokenId);
  return noContent();
});
