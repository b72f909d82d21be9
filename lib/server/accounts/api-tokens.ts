import type { z } from "zod";
import { authorise, type Caller } from "../access/permissions.js";
import { newId, newToken } from "../access/tokens.js";
import type { ApiTokenView, CreatedApiToken, newApiToken } from "../api/accounts.js";
import { logError } from "../operations/log.js";
import { Problem } from "../problem.js";
import { sha256 } from "../storage/bytes.js";
import type { Database } from "../storage/database.js";
import type { ApiToken } from "../storage/generated/client.js";
import { hasExpired } from "./expiry.js";

/** Lets people and secret scanners tell what they have found. */
const PREFIX = "soapstone_";
const MAX_TOKENS = 100;
const MINUTE_MS = 60_000;
const include = { project: { select: { id: true, name: true } } };

function viewOf(row: ApiToken & { project: { id: string; name: string } | null }): ApiTokenView {
  const { id, name, scope, calls, project, createdAt, expiresAt, lastUsedAt } = row;
  return {
    id,
    name,
    scope: scope === "write" ? "write" : "read",
    calls,
    ...(project && { project }),
    createdAt: createdAt.toISOString(),
    ...(expiresAt && { expiresAt: expiresAt.toISOString() }),
    ...(lastUsedAt && { lastUsedAt: lastUsedAt.toISOString() }),
  };
}

export async function createApiToken(
  db: Database,
  userId: string,
  { projectId = null, expiresAt, ...fields }: z.infer<typeof newApiToken>,
): Promise<CreatedApiToken> {
  if (projectId !== null) await authorise(db, { principalId: userId }, projectId, "read");
  if ((await db.apiToken.count({ where: { userId } })) >= MAX_TOKENS) {
    throw new Problem(422, "limit-tokens", `You have ${MAX_TOKENS} API tokens, which is the limit. Revoke some.`);
  }
  const token = PREFIX + newToken();
  const data = { ...fields, id: newId(), userId, projectId, hash: sha256(token) };
  const row = await db.apiToken.create({
    data: { ...data, expiresAt: expiresAt ? new Date(expiresAt) : null },
    include,
  });
  return { ...viewOf(row), token };
}

export async function listApiTokens(db: Database, userId: string): Promise<ApiTokenView[]> {
  return (await db.apiToken.findMany({ where: { userId }, include, orderBy: { createdAt: "desc" } })).map(viewOf);
}

export async function revokeApiToken(db: Database, userId: string, id: string): Promise<void> {
  const { count } = await db.apiToken.deleteMany({ where: { id, userId } });
  if (count === 0) throw new Problem(404, "not-found", "You have no such API token. It may be revoked already.");
}

export async function callerOfToken(db: Database, token: string): Promise<Caller> {
  const row = await db.apiToken.findUnique({ where: { hash: sha256(token) } });
  if (!row || hasExpired(row.expiresAt)) {
    const cause = row ? `expired at ${row.expiresAt?.toISOString()}` : "is wrong, or was revoked";
    throw new Problem(401, "invalid-token", `The API token ${cause}. Make a new one on the page /account.`);
  }
  const { id, userId, scope, calls, projectId, lastUsedAt } = row;
  if (!lastUsedAt || Date.now() - lastUsedAt.getTime() > MINUTE_MS) {
    await db.apiToken
      .updateMany({ where: { id }, data: { lastUsedAt: new Date() } })
      .catch((error) => logError(error, "A token's use could not be noted"));
  }
  return { principalId: userId, userId, token: { write: scope === "write", calls, projectId: projectId ?? undefined } };
}
