/** Counts checks against a list of known failures. A new failure fails the run, and so does an entry that passes. */
export class Scoreboard {
  readonly #title: string;
  readonly #known: Map<string, string>;
  #passed = 0;
  #total = 0;

  constructor(title: string, knownFailures: Record<string, string>) {
    this.#title = title;
    this.#known = new Map(Object.entries(knownFailures));
  }

  record(id: string, problem: string | undefined): void {
    this.#total++;
    if (problem === undefined) this.#passed++;
    else if (!this.#known.delete(id)) this.#fail(`${id}: ${problem}`);
  }

  /** Prints the score, which must reach the given share. */
  finish(share = 1): void {
    for (const id of this.#known.keys()) this.#fail(`${id} is listed as a known failure, but does not fail`);
    console.log(`${this.#title}: ${this.#passed} of ${this.#total}`);
    if (this.#total === 0 || this.#passed < share * this.#total) this.#fail("too few passed");
  }

  #fail(message: string): void {
    console.log(`FAILED (${this.#title}) ${message}`);
    process.exitCode = 1;
  }
}
