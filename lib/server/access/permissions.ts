// Every decision on who may do what.
import type { Action, Role } from "../api/views.js";
import { Problem } from "../problem.js";
import type { Settings } from "../settings.js";
import type { Database } from "../storage/database.js";

const ALLOWED: Readonly<Record<Role, readonly Action[]>> = {
  view: ["read", "call", "fork"],
  edit: ["read", "call", "fork", "edit"],
  owner: ["read", "call", "fork", "edit", "share", "delete"],
};

/** What an API token narrows its user's rights to. */
export interface TokenScope {
  readonly write: boolean;
  readonly calls: boolean;
  readonly projectId: string | undefined;
}

export interface Caller {
  readonly principalId?: string | undefined;
  /** Set for someone who is signed in, or sent an API token. */
  readonly userId?: string;
  readonly token?: TokenScope;
}

export interface ProjectAccess {
  readonly id: string;
  readonly name: string;
  readonly role: Role;
  /** What the role allows, less what the caller's token does not. */
  readonly can: readonly Action[];
  readonly createdAt: Date;
  readonly updatedAt: Date;
  readonly expiresAt?: Date | undefined;
}

/** Why the token may not do this, if it may not. A share link would outlive it, so none can make one. */
function tokenRefusal(token: TokenScope | undefined, action: Action | "create"): string | undefined {
  if (!token || action === "read") return undefined;
  if (action === "share") return "API tokens cannot manage share links. Sign in to do that.";
  if (action === "call") {
    return token.calls ? undefined : "This API token may not use calls, their history or secrets. Make one that may.";
  }
  if (!token.write) return "This API token may only read. Make one with the scope write.";
  if (action === "edit" || token.projectId === undefined) return undefined;
  return `This API token is for one project, so it cannot ${action} projects. Make one for all projects.`;
}

export function isAdmitted({ accounts }: Settings, caller: Caller): boolean {
  return !accounts.requireSignIn || caller.userId !== undefined;
}

export function signInRequired(): Problem {
  const detail = "Sign in first, or send an API token in the header Authorization: Bearer.";
  return new Problem(401, "sign-in-required", detail);
}

/** For what a token could widen or outlive itself with. */
export function refuseToken({ token }: Caller, what: string): void {
  if (token) throw new Problem(403, "token-scope", `API tokens cannot ${what}. Sign in to do that.`);
}

/** Gives the id of the user who is signed in. */
export function authoriseAccount(caller: Caller): string {
  refuseToken(caller, "manage tokens or the account");
  if (caller.userId === undefined) throw new Problem(401, "sign-in-required", "Sign in first.");
  return caller.userId;
}

export function authoriseCreation({ token }: Caller): void {
  const refusal = tokenRefusal(token, "create");
  if (refusal) throw new Problem(403, "token-scope", refusal);
}

/** Matches the links that still grant something. */
export function liveShares(): { OR: ({ expiresAt: null } | { expiresAt: { gt: Date } })[] } {
  return { OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }] };
}

export function liveProjects(): { OR: ({ expiry: null } | { expiry: { expiresAt: { gt: Date } } })[] } {
  return { OR: [{ expiry: null }, { expiry: { expiresAt: { gt: new Date() } } }] };
}

/** The projects that a caller owns or holds a link to, last changed first; with `id`, only that one. */
export async function accessibleProjects(
  db: Database,
  { principalId, token }: Caller,
  id = token?.projectId,
): Promise<ProjectAccess[]> {
  if (principalId === undefined || id !== (token?.projectId ?? id)) return [];
  const opened = { grants: { some: { principalId } }, ...liveShares() };
  const reached = { OR: [{ ownerId: principalId }, { shares: { some: opened } }] };
  const rows = await db.project.findMany({
    where: { ...(id === undefined ? {} : { id }), AND: [reached, liveProjects()] },
    include: { shares: { where: opened, select: { role: true } }, expiry: true },
    omit: { options: true },
    orderBy: { updatedAt: "desc" },
  });
  return rows.map(({ id, name, createdAt, updatedAt, ownerId, shares, expiry }) => {
    const role = ownerId === principalId ? "owner" : shares.some((share) => share.role === "edit") ? "edit" : "view";
    const can = ALLOWED[role].filter((action) => !tokenRefusal(token, action));
    return { id, name, role, can, createdAt, updatedAt, expiresAt: expiry?.expiresAt };
  });
}

/** The one gate to a project. A stranger cannot tell it from one that does not exist. */
export async function authorise(
  db: Database,
  caller: Caller,
  projectId: string,
  action: Action,
): Promise<ProjectAccess> {
  const [project] = await accessibleProjects(db, caller, projectId);
  if (!project) {
    const remedy = caller.token
      ? "this API token does not reach it."
      : "you have no link to it. Ask its owner for one.";
    throw new Problem(404, "not-found", `There is no such project, or ${remedy}`);
  }
  if (project.can.includes(action)) return project;
  const refusal = ALLOWED[project.role].includes(action) && tokenRefusal(caller.token, action);
  if (refusal) throw new Problem(403, "token-scope", refusal);
  throw new Problem(
    403,
    "forbidden",
    action === "edit"
      ? "Your link lets you view this project, not change it. Fork it to get a copy of your own."
      : `Only the owner can ${action} this project. Fork it to get a copy of your own.`,
  );
}
