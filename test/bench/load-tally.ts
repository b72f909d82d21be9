import type { Answer } from "../durability/support/visitor.js";

export function percentile(values: number[], share: number) {
  return Math.round(values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1]);
}

/** The requests of a run, by what they were for. */
export class Tally {
  readonly #times = new Map<string, number[]>();
  readonly #statuses = new Map<number, number>();
  /** An example of each kind of answer that was not the one wanted. */
  readonly failures = new Map<string, string>();
  requests = 0;
  serverErrors = 0;

  /** Gives the answer if it is a success and `isRight` agrees. A request with no answer has status 0. */
  async time(action: string, request: Promise<Answer>, isRight = (_: Answer): unknown => true) {
    const started = performance.now();
    const answer = await request.catch((error) => ({ status: 0, bytes: `${error.cause ?? error}` }));
    const { status, bytes } = answer;
    if (!this.#times.has(action)) this.#times.set(action, []);
    this.#times.get(action).push(performance.now() - started);
    this.#statuses.set(status, (this.#statuses.get(status) ?? 0) + 1);
    this.requests++;
    if (status === 0 || status >= 500) this.serverErrors++;
    if (status >= 200 && status < 300 && isRight(answer as Answer)) return answer as Answer;
    this.failures.set(`${action}, ${status}`, `${bytes.slice(0, 400)}`);
    return undefined;
  }

  print() {
    const rows = [...this.#times].map(([action, times]) => [
      action,
      { requests: times.length, "p50 ms": percentile(times, 0.5), "p99 ms": percentile(times, 0.99) },
    ]);
    console.table(Object.fromEntries(rows));
    console.log(`Statuses: ${[...this.#statuses].map(([status, count]) => `${count} × ${status}`).join(", ")}`);
    for (const [kind, example] of this.failures) console.log(`Failed: ${kind}: ${example}`);
  }
}
