import { newId } from "../access/tokens.js";
import type { Transaction } from "../storage/database.js";

/** What a project shares goes into its fork. Secrets and history are private, and stay. */
export async function copyKept(tx: Transaction, from: string, projectId: string): Promise<void> {
  const where = { projectId: from };
  const fresh = (): { id: string; projectId: string; version: number } => ({ id: newId(), projectId, version: 1 });
  for (const { id } of await tx.savedRequest.findMany({ where, select: { id: true } })) {
    await tx.savedRequest.create({
      data: { ...(await tx.savedRequest.findUniqueOrThrow({ where: { id } })), ...fresh() },
    });
  }
  await tx.environment.createMany({
    data: (await tx.environment.findMany({ where })).map((row) => ({ ...row, ...fresh() })),
  });
}
