import { callerOfToken } from "../accounts/api-tokens.js";
import { mergeBrowser } from "../accounts/merge.js";
import type { ServerContext } from "../context.js";
import { logError } from "../operations/log.js";
import type { Caller } from "./permissions.js";
import { findPrincipal, tokenFromCookies } from "./principals.js";

/** A proxy that signs people in may add its own token to each request. No API token looks like this. */
const JWT = /^eyJ[\w-]+\.[\w-]+\./;

/**
 * An API token decides, else a session, else the browser's own cookie. A session is extended only where `renewed`
 * is given to take its new cookies, which pages cannot set.
 */
export async function identify(
  server: ServerContext,
  headers: Pick<Headers, "get">,
  renewed?: string[],
): Promise<Caller> {
  const bearer = /^bearer(?: +|$)(.*)/i.exec(headers.get("authorization") ?? "");
  if (bearer && !JWT.test(bearer[1] ?? "")) return callerOfToken(server.db, bearer[1] ?? "");
  const cookie = headers.get("cookie");
  const browserToken = tokenFromCookies(cookie);
  const userId = cookie?.includes("soapstone.session_token=")
    ? await (await server.accounts.auth()).userOf(cookie, renewed)
    : undefined;
  if (userId === undefined) return { principalId: await findPrincipal(server.db, browserToken) };
  // Signing in has merged it, but for an upload that was under way then.
  await mergeBrowser(server, browserToken, userId).catch((error) => logError(error, "Projects could not be merged"));
  return { principalId: userId, userId };
}
