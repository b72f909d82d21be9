/** The start and all that it leads to. */
export function reachableFrom<T>(start: T, next: (node: T) => Iterable<T>): Set<T> {
  const reached = new Set([start]);
  for (const node of reached) for (const target of next(node)) reached.add(target);
  return reached;
}

/** The nodes that no other leads to. Of a cycle that nothing else leads to, the first in the given order. */
export function rootsOf<T>(nodes: readonly T[], next: (node: T) => Iterable<T>): T[] {
  const edges = new Map<T, T[]>();
  const cachedNext = (node: T): T[] => {
    const targets = edges.get(node) ?? [...next(node)];
    edges.set(node, targets);
    return targets;
  };
  const roots = new Set<T>();
  const covered = new Set<T>();
  for (const node of nodes) {
    if (covered.has(node)) continue;
    for (const reached of reachableFrom(node, cachedNext)) {
      covered.add(reached);
      roots.delete(reached);
    }
    roots.add(node);
  }
  return [...roots];
}
