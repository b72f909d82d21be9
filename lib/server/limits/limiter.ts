import { Problem } from "../problem.js";
import type { Database } from "../storage/database.js";
import { HeldBodies } from "./bodies.js";
import { asCaller, networkOf } from "./caller.js";
import { RateCounter } from "./counter.js";
import { type LimitSettings, setBy } from "./settings.js";

export interface Arrival {
  /** The client's IP address. */
  readonly address: string | undefined;
  /** A principal's id, or another name that the client cannot choose freely. */
  readonly person: string | undefined;
  readonly signal?: AbortSignal | undefined;
}

const MINUTE_MS = 60_000;

/** The door that each request passes. */
export class Limiter {
  readonly counter: RateCounter;
  readonly #settings: LimitSettings;
  readonly #bodies: HeldBodies;

  constructor(settings: LimitSettings, db: Database) {
    this.counter = new RateCounter(db);
    this.#settings = settings;
    this.#bodies = new HeldBodies(settings);
  }

  /** Counts a request, and does its work in the caller's name, by which the queues take turns. */
  async admit<T>({ address, person = "", signal }: Arrival, work: () => Promise<T>): Promise<T> {
    const network = networkOf(address);
    // The person first: one who is refused must not use up what is left for the others at the address.
    await this.#count("requestsPerMinute", person ? `person ${person}` : `nobody ${network}`, "You have");
    await this.countAddress(address);
    const { hold, release } = this.#bodies.open(network);
    try {
      return await asCaller({ network, person, signal, hold }, work);
    } finally {
      release();
    }
  }

  /** All that a page needs: who asks for it is known only once it renders. */
  countAddress(address: string | undefined): Promise<void> {
    return this.#count("addressRequestsPerMinute", `network ${networkOf(address)}`, "Your address has");
  }

  async #count(name: "requestsPerMinute" | "addressRequestsPerMinute", key: string, who: string): Promise<void> {
    const limit = this.#settings[name];
    if (limit === 0) return;
    const { allowed, retryAfter } = await this.counter.take(key, limit, MINUTE_MS);
    if (allowed) return;
    const detail = `${who} reached the limit of ${limit.toLocaleString("en")} requests per minute. Try again in ${retryAfter} s. ${setBy(name)}`;
    throw new Problem(429, "limit-rate", detail, { retryAfter });
  }
}
