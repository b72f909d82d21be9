import { newId } from "../access/tokens.js";
import type { ScriptListing, ScriptView } from "../api/scripts.js";
import { Problem } from "../problem.js";
import type { Transaction } from "../storage/database.js";

export const MAX_SCRIPTS = 200;
const VIEW = { id: true, name: true, text: true, version: true } as const;

type Content = Pick<ScriptView, "name" | "text">;

export function listScripts(db: Transaction, projectId: string): Promise<ScriptListing[]> {
  return db.script.findMany({ where: { projectId }, select: { id: true, name: true }, orderBy: { name: "asc" } });
}

export async function findScript(db: Transaction, projectId: string, id: string): Promise<ScriptView> {
  const script = await db.script.findFirst({ where: { projectId, id }, select: VIEW });
  if (script) return script;
  throw new Problem(404, "unknown-script", "The project has no such script. It may have been deleted.");
}

export async function createScript(db: Transaction, projectId: string, content: Content): Promise<ScriptView> {
  if ((await db.script.count({ where: { projectId } })) >= MAX_SCRIPTS) {
    throw new Problem(413, "limit-scripts", `A project holds at most ${MAX_SCRIPTS} scripts. Delete one first.`);
  }
  return db.script.create({ data: { id: newId(), projectId, ...content }, select: VIEW });
}

export async function updateScript(db: Transaction, projectId: string, script: ScriptView): Promise<ScriptView> {
  const { id, version, ...content } = script;
  const data = { ...content, version: version + 1 };
  const { count } = await db.script.updateMany({ where: { projectId, id, version }, data });
  if (count > 0) return { id, ...data };
  await findScript(db, projectId, id);
  throw new Problem(409, "conflict", "Someone saved this script meanwhile. Compare the two versions, then save again.");
}

export async function deleteScript(db: Transaction, projectId: string, id: string): Promise<void> {
  await findScript(db, projectId, id);
  await db.script.deleteMany({ where: { projectId, id } });
}

export async function copyScripts(db: Transaction, from: string, projectId: string): Promise<void> {
  const scripts = await db.script.findMany({ where: { projectId: from }, select: { name: true, text: true } });
  await db.script.createMany({ data: scripts.map((script) => ({ id: newId(), projectId, ...script })) });
}
