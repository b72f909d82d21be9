import { Problem } from "../problem.js";
import { inMegabytes, type LimitSettings, MEGABYTE, setBy } from "./settings.js";

/** Ordinary requests pass even while large ones have used everything up. */
const SMALL_BYTES = MEGABYTE / 16;

export interface BodyHold {
  hold(bytes: number): void;
  release(): void;
}

/** The request bodies in memory. One network may hold half, so that it cannot keep others from uploading. */
export class HeldBodies {
  readonly #limit: number;
  readonly #byNetwork = new Map<string, number>();
  #total = 0;

  constructor({ bodiesBytes }: Pick<LimitSettings, "bodiesBytes">) {
    this.#limit = bodiesBytes;
  }

  /** For one request. */
  open(network: string): BodyHold {
    let own = 0;
    const add = (bytes: number): number => {
      const ofNetwork = (this.#byNetwork.get(network) ?? 0) + bytes;
      own += bytes;
      this.#total += bytes;
      if (ofNetwork > 0) this.#byNetwork.set(network, ofNetwork);
      else this.#byNetwork.delete(network);
      return ofNetwork;
    };
    const hold = (bytes: number): void => {
      const ofNetwork = add(bytes);
      // A body that is alone would be refused however often it was sent again.
      if (own <= SMALL_BYTES || own === this.#total) return;
      if (this.#total <= this.#limit && (ofNetwork === own || ofNetwork <= this.#limit / 2)) return;
      add(-own);
      const detail = `Too many large requests are under way: the server holds ${inMegabytes(this.#limit)} of them at once, half for one address. Try again in a moment. ${setBy("bodiesBytes")}`;
      throw new Problem(429, "limit-bodies", detail, { retryAfter: 5 });
    };
    return { hold, release: () => void add(-own) };
  }
}
