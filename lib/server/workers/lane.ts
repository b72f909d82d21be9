import { join } from "node:path";
import { Piscina } from "piscina";
import { PACKAGE_ROOT } from "../package-root.js";
import { Problem } from "../problem.js";
import type { Settings } from "../settings.js";
import type { Reply, Task, WorkerSettings } from "./protocol.js";

export interface RunOptions {
  /** Stops the job's thread. */
  readonly signal?: AbortSignal;
  /** Time that the job may spend waiting on the network, on top of the deadline. */
  readonly waitMs?: number;
}

const MAX_QUEUE = 200;

/** Threads and their queue. The queue is not piscina's, so that a deadline starts when its job does. */
export class ThreadLane {
  readonly #settings: Settings;
  readonly #pool: Piscina;
  readonly #waiting: (() => void)[] = [];
  #free: number;
  #closed = false;

  constructor(
    settings: Settings,
    port: Uint16Array,
    threads: { minThreads: number; maxThreads: number; idleTimeout: number },
  ) {
    const workerData: WorkerSettings = {
      allowPrivate: settings.loopbackOnly,
      listening: { host: settings.host, port },
    };
    this.#settings = settings;
    this.#free = threads.maxThreads;
    this.#pool = new Piscina({
      ...threads,
      workerData,
      filename: join(PACKAGE_ROOT, "dist", "server", "workers", "worker.js"),
      resourceLimits: { maxOldGenerationSizeMb: settings.workerMemoryMb, stackSizeMb: 16 },
      // An idle thread must keep its event loop turning, or it misses that a kept-alive socket has closed.
      atomics: "disabled",
    }).on("error", (error) => console.error(error));
  }

  async run(task: Task, { signal, waitMs = 0 }: RunOptions): Promise<Reply> {
    await this.#takeTurn();
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), this.#settings.workerDeadlineMs + waitMs);
    try {
      if (this.#closed) throw new Error("The lane is closed.");
      return await this.#pool.run(task, { signal: AbortSignal.any([deadline.signal, ...(signal ? [signal] : [])]) });
    } catch (error) {
      throw this.#explain(error, deadline.signal, signal);
    } finally {
      clearTimeout(timer);
      const next = this.#waiting.shift();
      if (next) next();
      else this.#free++;
    }
  }

  close(): Promise<void> {
    this.#closed = true;
    return this.#pool.destroy();
  }

  async #takeTurn(): Promise<void> {
    if (this.#free > 0) this.#free--;
    else if (this.#waiting.length < MAX_QUEUE) await new Promise<void>((resolve) => this.#waiting.push(resolve));
    else throw new Problem(429, "limit-queue", `${MAX_QUEUE} jobs are waiting already. Try again in a moment.`);
  }

  #explain(error: unknown, deadline: AbortSignal, signal: AbortSignal | undefined): unknown {
    const { workerDeadlineMs, workerMemoryMb } = this.#settings;
    if (this.#closed) return new Problem(503, "shutting-down", "The server is shutting down. Try again in a moment.");
    if (signal?.aborted) return new Problem(400, "cancelled", "The request was cancelled.");
    if (deadline.aborted) {
      const detail = `The work was stopped after ${workerDeadlineMs / 1000} s. Try a smaller input, or raise SOAPSTONE_WORKER_DEADLINE_MS.`;
      return new Problem(422, "limit-time", detail);
    }
    if (!(error instanceof Error && "code" in error && error.code === "ERR_WORKER_OUT_OF_MEMORY")) return error;
    const detail = `The work needs more than ${workerMemoryMb} MB of memory. Try a smaller input, or raise SOAPSTONE_WORKER_MEMORY_MB.`;
    return new Problem(422, "limit-memory", detail);
  }
}
