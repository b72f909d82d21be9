import type { ShareView } from "../api/views.js";
import { Problem } from "../problem.js";
import { sha256 } from "../storage/bytes.js";
import type { Database } from "../storage/database.js";
import { ensurePrincipal } from "./principals.js";
import { newId, newToken } from "./tokens.js";

/** The token is stored hashed, so this is the only time that it can be shown. */
export async function createShare(
  db: Database,
  projectId: string,
  role: "view" | "edit",
): Promise<ShareView & { token: string }> {
  const token = newToken();
  const { id, createdAt } = await db.share.create({ data: { id: newId(), projectId, role, tokenHash: sha256(token) } });
  return { id, role, createdAt: createdAt.toISOString(), token };
}

export async function listShares(db: Database, projectId: string): Promise<ShareView[]> {
  const rows = await db.share.findMany({ where: { projectId }, orderBy: { createdAt: "desc" } });
  return rows.map(({ id, role, createdAt }) => ({
    id,
    role: role === "edit" ? "edit" : "view",
    createdAt: createdAt.toISOString(),
  }));
}

export async function revokeShare(db: Database, projectId: string, id: string): Promise<void> {
  const { count } = await db.share.deleteMany({ where: { id, projectId } });
  if (count === 0) throw new Problem(404, "not-found", "This project has no such link. It may be revoked already.");
}

/** Grants a link's role to the holder of `browserToken`. Gives the project's id, or undefined for a dead link. */
export function openShare(db: Database, shareToken: string, browserToken: string): Promise<string | undefined> {
  return db.$transaction(async (tx) => {
    const share = await tx.share.findUnique({ where: { tokenHash: sha256(shareToken) } });
    if (!share) return undefined;
    const grant = { principalId: await ensurePrincipal(tx, browserToken), shareId: share.id };
    await tx.grant.upsert({ where: { principalId_shareId: grant }, create: grant, update: {} });
    return share.projectId;
  });
}
