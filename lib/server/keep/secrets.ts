import type { SecretKey } from "../api/calls.js";
import type { ServerContext } from "../context.js";
import { Problem } from "../problem.js";
import { unshared } from "../storage/bytes.js";
import type { Transaction } from "../storage/database.js";
import type { Secret } from "./lift.js";
import { openVault, type Vault } from "./vault.js";

const MAX_SECRETS = 200;

/** One person in one project: whom secrets and history belong to. */
export interface Holder {
  readonly principalId: string;
  readonly projectId: string;
}

export function holderOf({
  principalId,
  project,
}: {
  principalId: string | undefined;
  project: { id: string };
}): Holder {
  if (principalId === undefined) throw new Error("A project's route ran for nobody.");
  return { principalId, projectId: project.id };
}

export function ownerOf({ principalId, projectId, origin, proxy, name }: Holder & SecretKey): string {
  return JSON.stringify([principalId, projectId, origin, proxy, name]);
}

/** One that was sealed with another key counts as missing, and stays in case that key comes back. */
export async function readSecrets(server: ServerContext, holder: Holder): Promise<Secret[]> {
  const rows = await server.db.secret.findMany({
    where: holder,
    orderBy: [{ transient: "asc" }, { origin: "asc" }, { name: "asc" }, { proxy: "asc" }],
  });
  const vault = openVault(server);
  return rows.flatMap((row) => {
    const { origin, proxy, name, transient } = row;
    const value = vault.open(row.sealed, ownerOf(row));
    return value === undefined ? [] : [{ origin, proxy, name, value, transient }];
  });
}

export async function putSecret(server: ServerContext, holder: Holder, secret: Secret): Promise<void> {
  const vault = openVault(server);
  await server.db.$transaction(async (tx) => {
    await deleteSecret(tx, holder, secret);
    await keepSecrets(tx, vault, holder, [secret]);
  });
}

/** Stores those that are new. With `usedAt` they last as long as that call is in the history; without, for good. */
export async function keepSecrets(
  tx: Transaction,
  vault: Vault,
  holder: Holder,
  secrets: readonly Secret[],
  usedAt?: Date,
): Promise<void> {
  for (const { origin, proxy, name, value } of secrets) {
    const key = { ...holder, origin, proxy, name };
    const update = usedAt ? { usedAt } : { transient: false };
    const create = { ...key, transient: true, ...update, sealed: unshared(vault.seal(value, ownerOf(key))) };
    await tx.secret.upsert({ where: { principalId_projectId_origin_proxy_name: key }, create, update });
  }
  if (!usedAt && (await tx.secret.count({ where: { ...holder, transient: false } })) > MAX_SECRETS) {
    throw new Problem(
      422,
      "limit-secrets",
      `You have ${MAX_SECRETS} secrets in this project, which is the limit. Delete some.`,
    );
  }
}

export async function deleteSecret(db: Transaction, holder: Holder, { origin, proxy, name }: SecretKey): Promise<void> {
  await db.secret.deleteMany({ where: { ...holder, origin, proxy, name } });
}
