import { createHash } from "node:crypto";

/** The same key gives the same choices, so any one case can be made again without those before it. */
export class Random {
  #state: number;

  constructor(key: string) {
    this.#state = createHash("sha256").update(key).digest().readUInt32LE(0) || 1;
  }

  below(bound: number): number {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return Math.floor(((this.#state >>> 0) / 2 ** 32) * bound);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.below(items.length)];
  }

  /** How many edits to make: mostly few, so that the mutant gets past the first check. */
  edits(): number {
    return this.pick([1, 1, 1, 2, 2, 3, 6]);
  }
}
