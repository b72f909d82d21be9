import type { Named } from "../../runtime/descriptors/schema.js";
import { expandedName } from "../../runtime/xml/names.js";

export interface Paired<T> {
  readonly pairs: [old: T, next: T][];
  readonly removed: T[];
  readonly added: T[];
}

export function nameOf({ namespace, name }: Partial<Named>): string {
  return expandedName(namespace, name ?? "");
}

/** Pairs by the first key, in order. What is left is paired by each further key, where that leaves no doubt. */
export function pair<T>(old: readonly T[], next: readonly T[], ...keys: ((item: T) => string)[]): Paired<T> {
  const pairs: [T, T][] = [];
  const removed = new Set(old);
  const added = new Set(next);
  for (const [round, key] of keys.entries()) {
    const candidates = groupBy(added, key);
    for (const [name, items] of groupBy(removed, key)) {
      const others = candidates.get(name) ?? [];
      if (round > 0 && (items.length > 1 || others.length > 1)) continue;
      for (const [index, item] of items.entries()) {
        const other = others[index];
        if (other === undefined) break;
        pairs.push([item, other]);
        removed.delete(item);
        added.delete(other);
      }
    }
  }
  return { pairs, removed: [...removed], added: [...added] };
}

export function groupBy<T>(items: Iterable<T>, key: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const name = key(item);
    const group = groups.get(name);
    if (group) group.push(item);
    else groups.set(name, [item]);
  }
  return groups;
}
