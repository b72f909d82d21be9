import { Problem } from "../problem.js";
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

/** Whom a new project or grant goes to: an account, or the browser that holds a cookie. */
export type Claimant = { readonly userId: string } | { readonly browserToken: string };

/**
 * Gives the claimant's principal, made where there is none. A token that this database does not know is adopted, not
 * replaced: cookies ignore ports, so it may own projects on another Soapstone on the same host.
 */
export async function ensurePrincipal(tx: Transaction, claimant: Claimant): Promise<string> {
  if ("browserToken" in claimant) {
    const known = await findPrincipal(tx, claimant.browserToken);
    const tokens = { create: { hash: sha256(claimant.browserToken) } };
    return known ?? (await tx.principal.create({ data: { id: newId(), tokens } })).id;
  }
  const { userId } = claimant;
  const user = await tx.user.findUnique({ where: { id: userId }, select: { principal: true } });
  if (!user) throw new Problem(401, "sign-in-required", "The account was deleted meanwhile.");
  return (user.principal ?? (await tx.principal.create({ data: { id: userId, userId } }))).id;
}
