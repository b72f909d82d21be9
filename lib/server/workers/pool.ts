import { availableParallelism } from "node:os";
import { Problem } from "../problem.js";
import type { Settings } from "../settings.js";
import { type RunOptions, ThreadLane } from "./lane.js";
import type { JobInput, JobName, JobOutput, Lane } from "./protocol.js";

/**
 * Runs everything that a contract drives, off the request thread. Each lane has threads of its own, so that a type
 * check does not hold up an upload, nor a slow service a validation.
 */
export class Workers {
  readonly #lanes: Readonly<Record<Lane, ThreadLane>>;
  readonly #port = new Uint16Array(new SharedArrayBuffer(2));

  constructor(settings: Settings) {
    const busy = {
      minThreads: 1,
      maxThreads: Math.min(4, Math.max(2, availableParallelism() - 1)),
      idleTimeout: 60_000,
    };
    this.#lanes = {
      build: new ThreadLane(settings, this.#port, busy),
      // Its threads stay, since a new one would have to load the contract while someone waits.
      interactive: new ThreadLane(settings, this.#port, { ...busy, idleTimeout: 30 * 60_000 }),
      // More threads than cores: these mostly wait for another server to answer.
      call: new ThreadLane(settings, this.#port, { ...busy, maxThreads: 8 }),
      // Apart from the calls, which may be waiting for a mock that forwards.
      forward: new ThreadLane(settings, this.#port, { ...busy, minThreads: 0, maxThreads: 8 }),
      // Nobody waits for a type check, and a large one on a busy machine takes minutes.
      background: new ThreadLane({ ...settings, workerDeadlineMs: 5 * settings.workerDeadlineMs }, this.#port, {
        minThreads: 0,
        maxThreads: 1,
        idleTimeout: 10_000,
      }),
    };
  }

  async run<Name extends JobName>(
    lane: Lane,
    name: Name,
    input: JobInput<Name>,
    options: RunOptions = {},
  ): Promise<JobOutput<Name>> {
    const reply = await this.#lanes[lane].run({ name, input }, options);
    if ("output" in reply) return reply.output as JobOutput<Name>;
    const { status, code, detail, ...more } = reply.problem;
    throw new Problem(status, code, detail, more);
  }

  setOwnPort(port: number): void {
    Atomics.store(this.#port, 0, port);
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.#lanes).map((lane) => lane.close()));
  }
}
