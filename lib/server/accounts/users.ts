import { newId } from "../access/tokens.js";
import type { UserView } from "../api/accounts.js";
import { Problem } from "../problem.js";
import type { Database } from "../storage/database.js";
import { deleteProjectData } from "../storage/revisions.js";

/** Better Auth's name for signing in with a password. */
const CREDENTIAL = "credential";

export async function passwordHashOf(db: Database, userId: string): Promise<string | undefined> {
  return (await db.account.findFirst({ where: { userId, providerId: CREDENTIAL } }))?.password ?? undefined;
}

export async function userViewOf(db: Database, id: string): Promise<UserView | null> {
  const user = await db.user.findUnique({ where: { id }, select: { id: true, email: true, name: true } });
  return user && { ...user, hasPassword: (await passwordHashOf(db, id)) !== undefined };
}

/** Better Auth's own sign-up hashes inside its transaction, and would keep every other writer waiting meanwhile. */
export async function addUser(
  db: Database,
  { email, name }: { email: string; name?: string | undefined },
  passwordHash: string,
): Promise<void> {
  const id = newId();
  const accounts = { create: { id: newId(), providerId: CREDENTIAL, accountId: id, password: passwordHash } };
  try {
    await db.user.create({ data: { id, email, name: name || email.replace(/@.*/, ""), accounts } });
  } catch (error) {
    if ((await db.user.count({ where: { email } })) === 0) throw error;
    throw new Problem(422, "email-taken", `${email} has an account already. Sign in, or use another address.`);
  }
}

/** Ends the user's sessions. Someone who signed in with a provider alone gains a password. */
export async function resetPassword(db: Database, userId: string, password: string): Promise<void> {
  const key = { providerId: CREDENTIAL, accountId: userId };
  await db.$transaction(async (tx) => {
    const create = { ...key, id: newId(), userId, password };
    await tx.account.upsert({ where: { providerId_accountId: key }, create, update: { password } });
    await tx.session.deleteMany({ where: { userId } });
  });
}

/** With the user's row go the principal, its grants, history and secrets, and the sessions and tokens. */
export async function deleteUser(db: Database, userId: string): Promise<void> {
  await db.$transaction(async (tx) => {
    for (const { id } of await tx.project.findMany({ where: { ownerId: userId }, select: { id: true } })) {
      await deleteProjectData(tx, id);
    }
    await tx.user.deleteMany({ where: { id: userId } });
  });
}

export interface UserListing {
  readonly email: string;
  readonly name: string;
  /** `password`, `github` or `oidc` */
  readonly signsInWith: readonly string[];
  readonly projects: number;
  readonly tokens: number;
  readonly createdAt: string;
}

export async function listUsers(db: Database): Promise<UserListing[]> {
  const rows = await db.user.findMany({
    include: {
      accounts: { select: { providerId: true } },
      principal: { select: { _count: { select: { projects: true } } } },
      _count: { select: { apiTokens: true } },
    },
    orderBy: { email: "asc" },
  });
  return rows.map(({ email, name, accounts, principal, _count, createdAt }) => ({
    email,
    name,
    signsInWith: accounts.map(({ providerId }) => (providerId === CREDENTIAL ? "password" : providerId)).sort(),
    projects: principal?._count.projects ?? 0,
    tokens: _count.apiTokens,
    createdAt: createdAt.toISOString(),
  }));
}
