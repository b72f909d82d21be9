import type { Action, Role } from "../api/views.js";
import { Problem } from "../problem.js";
import type { Database } from "../storage/database.js";

const ALLOWED: Readonly<Record<Role, readonly Action[]>> = {
  view: ["read", "call", "fork"],
  edit: ["read", "call", "fork", "edit"],
  owner: ["read", "call", "fork", "edit", "share", "delete"],
};

export interface ProjectAccess {
  readonly id: string;
  readonly name: string;
  readonly role: Role;
  readonly createdAt: Date;
  readonly updatedAt: Date;
}

export function actionsOf(role: Role): readonly Action[] {
  return ALLOWED[role];
}

/** The projects that a principal owns or holds a link to, last changed first; with `id`, only that one. */
export async function accessibleProjects(
  db: Database,
  principalId: string | undefined,
  id?: string,
): Promise<ProjectAccess[]> {
  if (principalId === undefined) return [];
  const opened = { grants: { some: { principalId } } };
  const rows = await db.project.findMany({
    where: { ...(id === undefined ? {} : { id }), OR: [{ ownerId: principalId }, { shares: { some: opened } }] },
    include: { shares: { where: opened, select: { role: true } } },
    orderBy: { updatedAt: "desc" },
  });
  return rows.map(({ id, name, createdAt, updatedAt, ownerId, shares }) => {
    const role = ownerId === principalId ? "owner" : shares.some((share) => share.role === "edit") ? "edit" : "view";
    return { id, name, role, createdAt, updatedAt };
  });
}

/** The one gate to a project. A stranger cannot tell it from one that does not exist. */
export async function authorise(
  db: Database,
  principalId: string | undefined,
  projectId: string,
  action: Action,
): Promise<ProjectAccess> {
  const [project] = await accessibleProjects(db, principalId, projectId);
  if (!project) {
    throw new Problem(404, "not-found", "There is no such project, or you have no link to it. Ask its owner for one.");
  }
  if (ALLOWED[project.role].includes(action)) return project;
  throw new Problem(
    403,
    "forbidden",
    action === "edit"
      ? "Your link lets you view this project, not change it. Fork it to get a copy of your own."
      : `Only the owner can ${action} this project. Fork it to get a copy of your own.`,
  );
}
