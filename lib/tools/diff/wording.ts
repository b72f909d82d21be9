import type { Change, Impact, Rename } from "./model.js";

export const IMPACT_WORDS: Readonly<Record<Impact, string>> = {
  breaking: "breaking",
  undecided: "cannot be decided, so counted as breaking",
  tolerated: "tolerated, unless the client validates replies",
  compatible: "compatible",
  unaffected: "not affected",
};

export function describeRename({ from, to }: Rename): string {
  return to === undefined ? `${from} is gone` : `${from} becomes ${to}`;
}

export function summariseChanges(changes: readonly Change[]): string {
  if (changes.length === 0) return "No change in meaning";
  const breaking = changes.filter((change) => change.breaking).length;
  return `${changes.length} ${changes.length === 1 ? "change" : "changes"}, ${breaking || "none"} breaking`;
}
