import type { z } from "zod";
import type { share } from "../api/requests.js";
import type { ShareView } from "../api/views.js";
import { Problem } from "../problem.js";
import { sha256 } from "../storage/bytes.js";
import type { Database } from "../storage/database.js";
import type { Share } from "../storage/generated/client.js";
import { liveProjects, liveShares } from "./permissions.js";
import { type Claimant, ensurePrincipal } from "./principals.js";
import { newId, newToken } from "./tokens.js";

function viewOf({ id, role, createdAt, expiresAt }: Share): ShareView {
  const dates = { createdAt: createdAt.toISOString(), ...(expiresAt && { expiresAt: expiresAt.toISOString() }) };
  return { id, role: role === "edit" ? "edit" : "view", ...dates };
}

/** The token is stored hashed, so this is the only time that it can be shown. */
export async function createShare(
  db: Database,
  projectId: string,
  { role, expiresAt }: z.infer<typeof share>,
): Promise<ShareView & { token: string }> {
  const token = newToken();
  const data = { id: newId(), projectId, role, tokenHash: sha256(token) };
  const row = await db.share.create({ data: { ...data, expiresAt: expiresAt ? new Date(expiresAt) : null } });
  return { ...viewOf(row), token };
}

export async function listShares(db: Database, projectId: string): Promise<ShareView[]> {
  return (await db.share.findMany({ where: { projectId }, orderBy: { createdAt: "desc" } })).map(viewOf);
}

export async function revokeShare(db: Database, projectId: string, id: string): Promise<void> {
  const { count } = await db.share.deleteMany({ where: { id, projectId } });
  if (count === 0) throw new Problem(404, "not-found", "This project has no such link. It may be revoked already.");
}

/** Grants a link's role to the claimant. Gives the project's id, or undefined for a dead link. */
export async function openShare(db: Database, shareToken: string, claimant: Claimant): Promise<string | undefined> {
  const where = { tokenHash: sha256(shareToken), ...liveShares(), project: liveProjects() };
  return db.$transaction(async (tx) => {
    const share = await tx.share.findFirst({ where });
    if (!share) return undefined;
    const grant = { principalId: await ensurePrincipal(tx, claimant), shareId: share.id };
    await tx.grant.upsert({ where: { principalId_shareId: grant }, create: grant, update: {} });
    return share.projectId;
  });
}
