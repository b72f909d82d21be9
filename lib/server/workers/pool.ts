import { availableParallelism } from "node:os";
import { LIMIT_VARIABLES } from "../limits/settings.js";
import { Problem } from "../problem.js";
import type { Settings } from "../settings.js";
import { type LaneShape, type RunOptions, ThreadLane } from "./lane.js";
import type { JobInput, JobName, JobOutput, Lane } from "./protocol.js";

/**
 * Runs everything that a contract drives, off the request thread. Each lane has threads of its own, so that a type
 * check does not hold up an upload, nor a slow service a validation.
 */
export class Workers {
  readonly #lanes: Readonly<Record<Lane, ThreadLane>>;
  readonly #port = new Uint16Array(new SharedArrayBuffer(2));

  constructor(settings: Settings) {
    const deadline = { ms: settings.workerDeadlineMs, variable: "SOAPSTONE_WORKER_DEADLINE_MS" };
    const { interactiveMs } = settings.limits;
    const short = { ms: interactiveMs, variable: LIMIT_VARIABLES.interactiveMs };
    const threads = Math.min(4, Math.max(2, availableParallelism() - 1));
    const busy: LaneShape = { minThreads: 1, threads, spares: true, idleTimeout: 60_000, niceness: 0, deadline };
    const lane = (shape: Partial<LaneShape>): ThreadLane => new ThreadLane(settings, this.#port, { ...busy, ...shape });
    this.#lanes = {
      build: lane({ niceness: 5 }),
      // Its threads stay, since a new one would have to load the contract while someone waits.
      interactive: lane({
        idleTimeout: 30 * 60_000,
        deadline: interactiveMs > 0 && interactiveMs < deadline.ms ? short : deadline,
      }),
      // More threads than cores: these mostly wait for another server to answer.
      call: lane({ threads: 8 }),
      // Apart from the calls, which may be waiting for a mock that forwards.
      forward: lane({ minThreads: 0, threads: 8 }),
      // Nobody waits for a type check, and a large one on a busy machine takes minutes.
      background: lane({
        minThreads: 0,
        threads: 1,
        spares: false,
        idleTimeout: 10_000,
        niceness: 10,
        deadline: { ...deadline, ms: 5 * deadline.ms },
      }),
    };
  }

  load(): { lane: string; running: number; waiting: number }[] {
    return Object.entries(this.#lanes).map(([lane, { load }]) => ({ lane, ...load }));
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
