import type { Transaction } from "../storage/database.js";

/** Where a project's contract came from. One that was stored without that has it on its first entry file. */
export async function sourceUrlOf(db: Transaction, projectId: string): Promise<string | undefined> {
  const project = await db.project.findUnique({ where: { id: projectId }, select: { sourceUrl: true } });
  if (project?.sourceUrl) return project.sourceUrl;
  const first = await db.revision.findFirst({ where: { projectId, number: 1 } });
  const [path]: string[] = JSON.parse(first?.entries ?? "[]");
  if (!first || path === undefined) return undefined;
  return (await db.revisionFile.findFirst({ where: { revisionId: first.id, path } }))?.url ?? undefined;
}
