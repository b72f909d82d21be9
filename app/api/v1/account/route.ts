import { authoriseAccount } from "@/lib/server/access/permissions";
import { accountViewOf, deleteOwnAccount } from "@/lib/server/accounts/account";
import { deleteAccount } from "@/lib/server/api/accounts";
import { parseBody } from "@/lib/server/http/request";
import { noContent } from "@/lib/server/http/responses";
import { route, visitorRoute } from "@/lib/server/http/route";

export const GET = visitorRoute(async ({ server, caller }) => Response.json(await accountViewOf(server, caller)));

export const DELETE = route(async ({ request, server, caller }) => {
  await deleteOwnAccount(server, authoriseAccount(caller), await parseBody(request, deleteAccount));
  return noContent();
});
