import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { PACKAGE_ROOT } from "../../package-root.js";
import { type Command, type DriverOptions, driverError, type Reply } from "./protocol.js";

/** A driver in a thread of its own, which is started again should it end. */
export class DriverThread {
  readonly #options: DriverOptions;
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  #worker: Worker | undefined;
  #nextId = 1;

  constructor(options: DriverOptions) {
    this.#options = options;
    this.#start().unref();
  }

  send<Result>(command: Command): Promise<Result> {
    const worker = this.#worker ?? this.#start();
    const id = this.#nextId++;
    return new Promise((resolve, reject) => {
      worker.postMessage({ id, command });
      worker.ref();
      this.#waiting.set(id, ({ result, failure }) => {
        this.#waiting.delete(id);
        if (this.#waiting.size === 0) worker.unref();
        if (failure) reject(driverError(failure));
        else resolve(result as Result);
      });
    });
  }

  async close(): Promise<void> {
    const worker = this.#worker;
    if (!worker) return;
    // Only after its answer: stopping a thread that is still loading its modules can abort the process.
    await this.send({ op: "close" }).catch(() => {});
    await worker.terminate();
  }

  #start(): Worker {
    const file = join(PACKAGE_ROOT, "dist", "bundles", "database.js");
    // Left to itself, V8 keeps tens of megabytes for new objects in each thread.
    const resourceLimits = { maxYoungGenerationSizeMb: 4 };
    const worker = new Worker(file, { workerData: this.#options, execArgv: [], resourceLimits });
    let message = "The database's thread ended.";
    worker.on("message", (reply: Reply) => this.#waiting.get(reply.id)?.(reply));
    worker.on("error", (error) => {
      message = `The database's thread failed: ${error.message}`;
    });
    worker.on("exit", () => {
      this.#worker = undefined;
      const failure = { message, cause: { kind: "ConnectionClosed" } };
      for (const [id, settle] of this.#waiting) settle({ id, failure });
    });
    this.#worker = worker;
    return worker;
  }
}
