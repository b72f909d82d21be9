import { join } from "node:path";
import { Piscina } from "piscina";
import { HeldBodies } from "../limits/bodies.js";
import { type Caller, currentCaller } from "../limits/caller.js";
import { logError } from "../operations/log.js";
import { PACKAGE_ROOT } from "../package-root.js";
import { Problem } from "../problem.js";
import type { Settings } from "../settings.js";
import type { Reply, Task, WorkerSettings } from "./protocol.js";
import { SPARE_THREADS, Turns } from "./turns.js";
import { weigh } from "./weigh.js";

export interface RunOptions {
  /** Stops the job's thread at once. */
  readonly signal?: AbortSignal;
  /** Time that the job may spend waiting on the network, on top of the deadline. */
  readonly waitMs?: number;
}

export interface LaneShape {
  readonly minThreads: number;
  readonly threads: number;
  readonly spares: boolean;
  readonly idleTimeout: number;
  readonly niceness: number;
  readonly deadline: { readonly ms: number; readonly variable: string };
}

/** How long a job goes on after its client has gone. Most end sooner, and a stopped thread loses its contracts. */
const ORPHAN_MS = 2000;

/** Threads and their queue. The queue is not piscina's, so that a deadline starts when its job does. */
export class ThreadLane {
  readonly #memoryMb: number;
  readonly #deadline: LaneShape["deadline"];
  readonly #pool: Piscina;
  readonly #turns: Turns;
  /** A small request can queue a job that carries a whole revision. */
  readonly #inputs: HeldBodies | undefined;
  #closed = false;

  constructor(settings: Settings, port: Uint16Array, { threads, spares, deadline, niceness, ...lifetime }: LaneShape) {
    const { loopbackOnly, limits, outbound, host } = settings;
    const workerData: WorkerSettings = {
      loopbackOnly,
      limits,
      niceness,
      allow: outbound.allow,
      listening: { host, port },
    };
    this.#memoryMb = settings.workerMemoryMb;
    this.#deadline = deadline;
    this.#turns = new Turns({ threads, spares, queue: limits.queue });
    this.#inputs = loopbackOnly ? undefined : new HeldBodies(limits);
    this.#pool = new Piscina({
      ...lifetime,
      maxThreads: threads + (spares ? SPARE_THREADS : 0),
      workerData,
      filename: join(PACKAGE_ROOT, "dist", "bundles", "worker.cjs"),
      resourceLimits: { maxOldGenerationSizeMb: settings.workerMemoryMb, stackSizeMb: 16 },
      // An idle thread must keep its event loop turning, or it misses that a kept-alive socket has closed.
      atomics: "disabled",
    }).on("error", (error) => logError(error, "A worker thread failed"));
  }

  get load(): Turns["load"] {
    return this.#turns.load;
  }

  async run(task: Task, { signal, waitMs = 0 }: RunOptions): Promise<Reply> {
    const caller = currentCaller();
    const stop = new AbortController();
    const timers: NodeJS.Timeout[] = [];
    let endTurn: (() => void) | undefined;
    const cancel = (): void => stop.abort(new Problem(400, "cancelled", "The request was cancelled."));
    const orphan = (): unknown => (endTurn ? timers.push(setTimeout(cancel, ORPHAN_MS)) : cancel());
    if (signal?.aborted || caller.signal?.aborted) cancel();
    signal?.addEventListener("abort", cancel);
    caller.signal?.addEventListener("abort", orphan);
    try {
      endTurn = await this.#wait(task, caller, stop.signal);
      timers.push(setTimeout(() => stop.abort(this.#tooSlow()), this.#deadline.ms + waitMs));
      if (this.#closed) throw new Error("The lane is closed.");
      return await this.#pool.run(task, { signal: stop.signal });
    } catch (error) {
      throw this.#explain(stop.signal.aborted ? stop.signal.reason : error);
    } finally {
      for (const timer of timers) clearTimeout(timer);
      signal?.removeEventListener("abort", cancel);
      caller.signal?.removeEventListener("abort", orphan);
      endTurn?.();
    }
  }

  close(): Promise<void> {
    this.#closed = true;
    return this.#pool.destroy();
  }

  async #wait(task: Task, caller: Caller, signal: AbortSignal): Promise<() => void> {
    const held = this.#inputs?.open(caller.network);
    try {
      held?.hold(weigh(task.input));
      return await this.#turns.take(caller, signal);
    } finally {
      held?.release();
    }
  }

  #tooSlow(): Problem {
    const { ms, variable } = this.#deadline;
    const detail = `The work was stopped after ${ms / 1000} s. Try a smaller input, or raise ${variable}.`;
    return new Problem(422, "limit-time", detail);
  }

  #explain(error: unknown): unknown {
    if (this.#closed) {
      return new Problem(503, "shutting-down", "The server is shutting down. Try again in a moment.", {
        retryAfter: 2,
      });
    }
    if (!(error instanceof Error && "code" in error && error.code === "ERR_WORKER_OUT_OF_MEMORY")) return error;
    const detail = `The work needs more than ${this.#memoryMb} MB of memory. Try a smaller input, or raise SOAPSTONE_WORKER_MEMORY_MB.`;
    return new Problem(422, "limit-memory", detail);
  }
}
