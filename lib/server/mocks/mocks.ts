import { isDeepStrictEqual } from "node:util";
import { newToken } from "../access/tokens.js";
import type { MockRule, MockView } from "../api/mocks.js";
import type { ProjectRouteInput } from "../http/route.js";
import { Problem } from "../problem.js";
import { runOnContract } from "../projects/derived.js";
import type { Transaction } from "../storage/database.js";

type Input = Pick<ProjectRouteInput<unknown>, "server" | "project" | "revision" | "origin">;

/** Each call hands all of them to a worker. */
export const MAX_RULES_CHARACTERS = 4_000_000;

export function mockUrl(origin: string, token: string): string {
  return `${origin}/mock/${token}`;
}

export async function readRules(db: Transaction, projectId: string): Promise<{ rules: MockRule[]; version: number }> {
  const row = await db.mock.findUnique({ where: { projectId } });
  return { rules: row ? JSON.parse(row.rules) : [], version: row?.version ?? 1 };
}

export async function mockView({ server, project, revision, origin }: Input): Promise<MockView> {
  const row = await server.db.mock.findUnique({ where: { projectId: project.id } });
  const rules: MockRule[] = row ? JSON.parse(row.rules) : [];
  const canEdit = project.can.includes("edit");
  return {
    ...(row?.token && { url: mockUrl(origin, row.token) }),
    ...(row?.forward && { forward: canEdit ? row.forward : new URL(row.forward).origin }),
    rules,
    version: row?.version ?? 1,
    problems: rules.length > 0 ? await runOnContract(server, revision, "mockProblems", rules) : [],
  };
}

async function ensureRow(db: Transaction, projectId: string): Promise<void> {
  await db.mock.upsert({ where: { projectId }, create: { projectId, rules: "[]" }, update: { projectId } });
}

/** `keep` makes an address only where there is none. */
export async function setAddress({ server: { db }, project }: Input, how: "keep" | "renew" | "revoke"): Promise<void> {
  await ensureRow(db, project.id);
  const where = { projectId: project.id, ...(how === "keep" && { token: null }) };
  await db.mock.updateMany({ where, data: { token: how === "revoke" ? null : newToken() } });
}

export interface MockChange {
  readonly rules?: unknown;
  readonly version?: number | undefined;
  readonly forward?: string | null | undefined;
}

export async function changeMock({ server, project, revision }: Input, change: MockChange): Promise<void> {
  const { db } = server;
  const stored = await readRules(db, project.id);
  const { forward, version = stored.version } = change;
  // Rules that a change of the contract broke must not keep the others from being saved.
  const isKnown = (rule: unknown): boolean => stored.rules.some((other) => isDeepStrictEqual(other, rule));
  const text = JSON.stringify(change.rules ?? []);
  if (text.length > MAX_RULES_CHARACTERS) {
    const detail = `A mock's rules hold at most ${MAX_RULES_CHARACTERS / 1e6} million characters. Delete some.`;
    throw new Problem(413, "limit-rules", detail);
  }
  const unchanged = Array.isArray(change.rules) ? change.rules.slice(0, stored.rules.length + 1).map(isKnown) : [];
  await runOnContract(server, revision, "checkMock", { rules: change.rules, unchanged, forward });
  await ensureRow(db, project.id);
  const hasRules = change.rules !== undefined;
  const { count } = await db.mock.updateMany({
    where: { projectId: project.id, ...(hasRules && { version }) },
    data: {
      projectId: project.id,
      ...(hasRules && { rules: text, version: version + 1 }),
      ...(forward !== undefined && { forward }),
    },
  });
  if (count === 0)
    throw new Problem(409, "conflict", "Someone changed the rules meanwhile. Look them over, then try again.");
}

/** A fork gets the rules alone: neither the address, the real service nor what was recorded. */
export async function copyMock(db: Transaction, from: string, projectId: string): Promise<void> {
  const row = await db.mock.findUnique({ where: { projectId: from } });
  if (row) await db.mock.create({ data: { projectId, rules: row.rules } });
}
