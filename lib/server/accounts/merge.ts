import { ensurePrincipal, findPrincipal } from "../access/principals.js";
import type { ServerContext } from "../context.js";
import { ownerOf } from "../keep/secrets.js";
import { openVault, type Vault } from "../keep/vault.js";
import { unshared } from "../storage/bytes.js";
import type { Transaction } from "../storage/database.js";
import { deleteIfExpired } from "./expiry.js";

/** Moves all that a browser holds to an account, whole or not at all. Its cookie then reaches nothing. */
export async function mergeBrowser(
  server: ServerContext,
  browserToken: string | undefined,
  userId: string,
): Promise<void> {
  if ((await findPrincipal(server.db, browserToken)) === undefined) return;
  await server.db.$transaction(async (tx) => {
    // The loser of a race finds it gone.
    const from = await findPrincipal(tx, browserToken);
    if (from === undefined) return;
    const to = await ensurePrincipal(tx, { userId });
    await moveProjects(tx, from, to);
    const held = { principalId: from, share: { grants: { none: { principalId: to } } } };
    await tx.grant.updateMany({ where: held, data: { principalId: to } });
    await tx.pastCall.updateMany({ where: { principalId: from }, data: { principalId: to } });
    await moveSecrets(tx, openVault(server), from, to);
    await tx.principal.delete({ where: { id: from } });
  });
}

async function moveProjects(tx: Transaction, from: string, ownerId: string): Promise<void> {
  const projects = await tx.project.findMany({ where: { ownerId: from }, select: { id: true, updatedAt: true } });
  for (const { id, updatedAt } of projects) {
    await deleteIfExpired(tx, id);
    await tx.expiry.deleteMany({ where: { projectId: id } });
    await tx.project.updateMany({ where: { id }, data: { ownerId, updatedAt } });
  }
}

/** Where both have a secret of one name, a saved one wins over one typed into a call, and then the later one. */
async function moveSecrets(tx: Transaction, vault: Vault, from: string, principalId: string): Promise<void> {
  for (const row of await tx.secret.findMany({ where: { principalId: from } })) {
    const value = vault.open(row.sealed, ownerOf(row));
    if (value === undefined) continue;
    const { projectId, origin, proxy, name, transient, usedAt } = row;
    const key = { principalId, projectId, origin, proxy, name };
    const where = { principalId_projectId_origin_proxy_name: key };
    const rival = await tx.secret.findUnique({ where });
    if (rival && (rival.transient === transient ? rival.usedAt > usedAt : transient)) continue;
    const update = { transient, usedAt, sealed: unshared(vault.seal(value, ownerOf(key))) };
    await tx.secret.upsert({ where, create: { ...key, ...update }, update });
  }
}
