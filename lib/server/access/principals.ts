import { sha256 } from "../storage/bytes.js";
import type { Transaction } from "../storage/database.js";
import { isToken, newId } from "./tokens.js";

const COOKIE = "soapstone";
/** The longest that browsers keep a cookie. Each upload or opened link renews it. */
const COOKIE_SECONDS = 400 * 24 * 3600;

export function tokenFromCookies(header: string | null): string | undefined {
  for (const pair of header?.split(";") ?? []) {
    const [name, value = ""] = pair.trim().split("=");
    if (name === COOKIE && isToken(value)) return value;
  }
  return undefined;
}

export function cookieFor(token: string, origin: string): string {
  const secure = origin.startsWith("https:") ? "; Secure" : "";
  return `${COOKIE}=${token}; Path=/; Max-Age=${COOKIE_SECONDS}; HttpOnly; SameSite=Lax${secure}`;
}

export async function findPrincipal(db: Transaction, token: string | undefined): Promise<string | undefined> {
  if (token === undefined) return undefined;
  return (await db.browserToken.findUnique({ where: { hash: sha256(token) } }))?.principalId;
}

/**
 * A token that this database does not know is adopted, not replaced: cookies ignore ports, so it may own projects
 * on another Soapstone on the same host.
 */
export async function ensurePrincipal(db: Transaction, token: string): Promise<string> {
  const known = await findPrincipal(db, token);
  if (known) return known;
  return (await db.principal.create({ data: { id: newId(), tokens: { create: { hash: sha256(token) } } } })).id;
}
