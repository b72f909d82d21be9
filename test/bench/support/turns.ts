export function median(values: number[]) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export interface Turns {
  warmUpMs: number;
  turnMs: number;
  rounds: number;
}

export const QUICK: Turns = { warmUpMs: 50, turnMs: 30, rounds: 3 };

async function msEach(work: () => unknown, ms: number) {
  const start = performance.now();
  let count = 0;
  do {
    const result = work();
    if (result instanceof Promise) await result;
    count++;
  } while (performance.now() - start < ms);
  return (performance.now() - start) / count;
}

/** The median time of one piece of each side's work. A different side goes first in each round. */
export async function byTurns(sides: (() => unknown)[], { warmUpMs, turnMs, rounds }: Turns) {
  for (const work of sides) await msEach(work, warmUpMs);
  const times = sides.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < sides.length; turn++) {
      const side = (round + turn) % sides.length;
      // So that no side pays for another's garbage.
      globalThis.gc?.();
      times[side].push(await msEach(sides[side], turnMs));
    }
  }
  return times.map(median);
}
