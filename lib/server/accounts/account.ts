import type { z } from "zod";
import type { Caller } from "../access/permissions.js";
import type { AccountView, deleteAccount } from "../api/accounts.js";
import type { ServerContext } from "../context.js";
import { Problem } from "../problem.js";
import { countAttempt } from "./throttle.js";
import { deleteUser, passwordHashOf, userViewOf } from "./users.js";

export async function accountViewOf({ db, settings }: ServerContext, { userId }: Caller): Promise<AccountView> {
  const { requireSignIn, signUp, anonymousDays = null, github, oidc } = settings.accounts;
  return {
    user: userId === undefined ? null : await userViewOf(db, userId),
    requireSignIn,
    signUp: signUp.password,
    providers: [
      ...(github ? [{ id: "github", name: "GitHub" } as const] : []),
      ...(oidc ? [{ id: "oidc", name: oidc.name } as const] : []),
    ],
    anonymousDays,
  };
}

export async function deleteOwnAccount(
  server: ServerContext,
  userId: string,
  { password, email }: z.infer<typeof deleteAccount>,
): Promise<void> {
  const user = await userViewOf(server.db, userId);
  if (!user) return;
  const hash = await passwordHashOf(server.db, userId);
  if (hash !== undefined) {
    await countAttempt(server, user.email);
    if (!password || !(await (await server.accounts.auth()).verifyPassword({ hash, password }))) {
      throw new Problem(403, "wrong-password", "That is not the account's password. Nothing was deleted.");
    }
  } else if (email?.trim().toLowerCase() !== user.email) {
    throw new Problem(403, "wrong-email", "That is not the account's e-mail address. Nothing was deleted.");
  }
  await deleteUser(server.db, userId);
}
