/** By code unit, so that no locale changes the output. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Adds a value to the list that a map holds under a key. */
export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

export function groupBy<K, V>(values: Iterable<V>, keyOf: (value: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const value of values) append(groups, keyOf(value), value);
  return groups;
}

/**
 * The roots and all that they depend on, dependencies first. `onCycle` hears of each edge that closes a cycle.
 * It keeps its own stack, because a chain of definitions can be as long as the contract.
 */
export function dependencyOrder<T>(
  roots: Iterable<T>,
  dependenciesOf: (node: T) => readonly T[],
  onCycle?: (from: T, to: T) => void,
): T[] {
  const order: T[] = [];
  const finished = new Map<T, boolean>();
  const stack: { node: T; rest: Iterator<T> }[] = [];
  const enter = (node: T): void => {
    finished.set(node, false);
    stack.push({ node, rest: dependenciesOf(node)[Symbol.iterator]() });
  };
  for (const root of roots) {
    if (!finished.has(root)) enter(root);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const next = top.rest.next();
      if (next.done) {
        finished.set(top.node, true);
        order.push(top.node);
        stack.pop();
      } else if (!finished.has(next.value)) enter(next.value);
      else if (!finished.get(next.value)) onCycle?.(top.node, next.value);
    }
  }
  return order;
}
