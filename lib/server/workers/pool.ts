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

  constructor(settings: Settings) {
    const busy = {
      minThreads: 1,
      maxThreads: Math.min(4, Math.max(2, availableParallelism() - 1)),
      idleTimeout: 60_000,
    };
    this.#lanes = {
      build: new ThreadLane(settings, busy),
      interactive: new ThreadLane(settings, busy),
      // More threads than cores: these mostly wait for another server to answer.
      call: new ThreadLane(settings, { ...busy, maxThreads: 8 }),
      // Nobody waits for a type check, and a large one on a busy machine takes minutes.
      background: new ThreadLane(
        { ...settings, workerDeadlineMs: 5 * settings.workerDeadlineMs },
        { minThreads: 0, maxThreads: 1, idleTimeout: 10_000 },
      ),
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

  async close(): Promise<void> {
    await Promise.all(Object.values(this.#lanes).map((lane) => lane.close()));
  }
}
