export interface Searchable {
  readonly label: string;
  /** "Operation", "Type": typing it narrows the search. */
  readonly kind: string;
  /** Its service, namespace or folder. */
  readonly detail?: string | undefined;
}

/** The best matches first; among equals the shorter label, then the order given. */
export function search<T extends Searchable>(
  all: readonly T[],
  query: string,
  limit: number,
): { found: T[]; total: number } {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return { found: all.slice(0, limit), total: all.length };
  const ranked = all
    .map((item) => ({ item, cost: words.reduce((sum, word) => sum + costOf(item, word), 0) }))
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost || a.item.label.length - b.item.label.length);
  return { found: ranked.slice(0, limit).map(({ item }) => item), total: ranked.length };
}

function costOf({ label, kind, detail = "" }: Searchable, word: string): number {
  const text = label.toLowerCase();
  if (text === word) return 0;
  if (text.startsWith(word)) return 1;
  if (text.includes(word)) return 2;
  if (word.length > 1 && initialsOf(label).startsWith(word)) return 3;
  if (text.replace(/[\s_.-]/g, "").includes(word)) return 3;
  return kind.toLowerCase().startsWith(word) ? 4 : detail.toLowerCase().includes(word) ? 5 : Infinity;
}

/** "povmt" for PowerOnVM_Task. */
function initialsOf(label: string): string {
  return (label.match(/\p{Lu}|(?<![\p{L}\d])\p{L}/gu) ?? []).join("").toLowerCase();
}
