import { createHash } from "node:crypto";
import type { BindingOptions, OptionsView } from "../api/options.js";
import type { Transaction } from "../storage/database.js";
import type { Revision } from "../storage/revisions.js";

export async function readOptions(db: Transaction, id: string): Promise<OptionsView> {
  const row = await db.project.findUnique({ where: { id }, select: { options: true, optionsVersion: true } });
  return { options: JSON.parse(row?.options ?? "{}"), version: row?.optionsVersion ?? 0 };
}

/** Those of its project: options belong to no one revision. */
export async function optionsFor(db: Transaction, { id }: Revision): Promise<BindingOptions> {
  const row = await db.revision.findUnique({ where: { id }, select: { project: { select: { options: true } } } });
  return JSON.parse(row?.project.options ?? "{}");
}

export async function copyOptions(tx: Transaction, from: string, id: string): Promise<void> {
  const { options, version } = await readOptions(tx, from);
  await tx.project.update({ where: { id }, data: { options: JSON.stringify(options), optionsVersion: version } });
}

/** What tells the artifacts of these options from those of others. */
export function variantOf(options: BindingOptions): "" | `:${string}` {
  const json = JSON.stringify(options);
  return json === "{}" ? "" : `:${createHash("sha256").update(json).digest("hex")}`;
}
