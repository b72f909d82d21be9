import { diffArrays } from "diff";
import type { CodeLine, CodeRow } from "../api/versions.js";

const CONTEXT = 4;
/** Past this many added and removed lines, two texts are shown as wholly different. */
const MAX_EDITS = 6000;

/** A comment says where each member was declared, and a line added above that is no change. */
export function withoutPlaces(code: string): string {
  return code.replace(/@source [^\n]*?:\d+(?=\s|$)/g, "@source");
}

/** The lines that differ, with a few around them. */
export function sideBySide(old: string | undefined, next: string | undefined): CodeRow[] {
  const linesOf = (text: string | undefined): string[] => text?.trimEnd().split("\n") ?? [];
  const [before, after] = [linesOf(old), linesOf(next)];
  const parts = diffArrays(before.map(withoutPlaces), after.map(withoutPlaces), { maxEditLength: MAX_EDITS }) ?? [
    { count: before.length, removed: true, added: false },
    { count: after.length, removed: false, added: true },
  ];
  const rows: CodeRow[] = [];
  let [left, right] = [0, 0];
  const line = (lines: readonly string[], index: number): CodeLine => ({ number: index + 1, text: lines[index] ?? "" });
  for (const [at, { count, added, removed }] of parts.entries()) {
    if (added && parts[at - 1]?.removed) continue;
    const following = parts[at + 1];
    const oldCount = added ? 0 : count;
    const newCount = removed ? (following?.added ? following.count : 0) : count;
    for (let index = 0; index < Math.max(oldCount, newCount); index++) {
      rows.push({
        ...(index < oldCount && { old: line(before, left++) }),
        ...(index < newCount && { new: line(after, right++) }),
        changed: added || removed,
      });
    }
  }
  let shown = -1;
  return rows.flatMap((row, index) => {
    if (!rows.slice(Math.max(index - CONTEXT, 0), index + CONTEXT + 1).some(({ changed }) => changed)) return [];
    const skipped = index - shown - 1;
    shown = index;
    return skipped > 0 ? { ...row, skipped } : row;
  });
}
