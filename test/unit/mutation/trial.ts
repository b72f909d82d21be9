import { SoapstoneError } from "../../../lib/runtime/errors.js";

const OF_THE_ENGINE =
  /Maximum call stack|Cannot read propert|is not a function|is not iterable|Invalid (array|string) length/;

/** Runs the steps of one case. The product's own errors are refusals; anything else that is thrown is a fault. */
export class Trial {
  readonly faults: string[] = [];
  /** What the product said against the input. */
  readonly refusals: string[] = [];
  readonly #announce: (step: string) => void;

  constructor(announce: (step: string) => void) {
    this.#announce = announce;
  }

  /** Undefined where the step threw. */
  async step<T>(name: string, run: () => T): Promise<Awaited<T> | undefined> {
    this.#announce(name);
    // A server answers 500 for a crash, and tells only the console.
    console.error = (error) => this.#fault(name, error);
    try {
      return await run();
    } catch (error) {
      const isOwn = error instanceof SoapstoneError && !OF_THE_ENGINE.test(`${error.message} ${error.cause}`);
      if (isOwn) this.refusals.push(`${name}: ${error.message}`);
      else this.#fault(name, error);
      return undefined;
    }
  }

  /** Diagnostics or issues, none of which may be a crash in other words. */
  note(name: string, problems: readonly { message: string }[] = []): void {
    for (const { message } of problems) {
      if (OF_THE_ENGINE.test(message)) this.#fault(name, message);
      else this.refusals.push(`${name}: ${message}`);
    }
  }

  #fault(name: string, error): void {
    const lines = String(error?.stack ?? error).split("\n");
    this.faults.push(
      `${name}: ${lines
        .slice(0, 7)
        .map((line) => line.slice(0, 200))
        .join("\n")}`,
    );
  }
}
