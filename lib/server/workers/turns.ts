import type { Caller } from "../limits/caller.js";
import { setBy } from "../limits/settings.js";
import { Problem } from "../problem.js";

type Who = Pick<Caller, "network" | "person">;

interface Ticket extends Who {
  /** It has waited long enough to be worth a spare thread. */
  overdue: boolean;
  start(): void;
  refuse(reason: unknown): void;
}

export interface TurnSettings {
  readonly threads: number;
  /** Whether there is one more thread for a person with nothing running, and another for such a network. */
  readonly spares: boolean;
  readonly queue: number;
}

export const SPARE_THREADS = 2;
/** Most waits are shorter than a new thread's start. */
const PATIENCE_MS = 200;

/** Shares out a lane's threads and its queue, first among networks and then among the people at each. */
export class Turns {
  readonly #settings: TurnSettings;
  readonly #running = new Set<Ticket>();
  /** Who was served last comes last. */
  #waiting: Ticket[] = [];

  constructor(settings: TurnSettings) {
    this.#settings = settings;
  }

  get load(): { running: number; waiting: number } {
    return { running: this.#running.size, waiting: this.#waiting.length };
  }

  /** Gives the function that ends the turn. `signal` gives up the wait. */
  take({ network, person }: Who, signal: AbortSignal): Promise<() => void> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const leave = (): void => {
        clearTimeout(timer);
        signal.removeEventListener("abort", giveUp);
        this.#waiting = this.#waiting.filter((other) => other !== ticket);
      };
      const end = (): void => {
        this.#running.delete(ticket);
        this.#sendToBack(ticket);
        this.#serve();
      };
      const ticket: Ticket = {
        network,
        person,
        overdue: false,
        start: () => {
          leave();
          this.#running.add(ticket);
          resolve(end);
        },
        refuse: (reason) => {
          leave();
          reject(reason);
        },
      };
      const giveUp = (): void => ticket.refuse(signal.reason);
      const timer = setTimeout(() => {
        ticket.overdue = true;
        this.#serve();
      }, PATIENCE_MS);
      signal.addEventListener("abort", giveUp);
      this.#waiting.push(ticket);
      this.#serve();
      if (this.#waiting.length > this.#settings.queue) this.#shed();
    });
  }

  #serve(): void {
    for (;;) {
      const beyond = this.#running.size - this.#settings.threads;
      if (beyond >= (this.#settings.spares ? SPARE_THREADS : 0)) return;
      const shareOf = sharesIn(this.#running);
      const mayStart = (ticket: Ticket): boolean =>
        beyond < 0 || (ticket.overdue && shareOf(ticket)[beyond === 0 ? "person" : "network"] === 0);
      const [next] = this.#waiting.filter(mayStart).sort(byShare(shareOf));
      if (!next) return;
      next.start();
    }
  }

  #sendToBack(served: Ticket): void {
    const rank = ({ network, person }: Ticket): number =>
      network !== served.network ? 0 : person !== served.person ? 1 : 2;
    this.#waiting.sort((a, b) => rank(a) - rank(b));
  }

  /** A full queue drops the newest job of whoever has the most in it. */
  #shed(): void {
    const detail = `The queue is at its limit of ${this.#settings.queue} waiting jobs. Try again in a moment. ${setBy("queue")}`;
    const dropped = this.#waiting.toSorted(byShare(sharesIn(this.#waiting))).at(-1);
    dropped?.refuse(new Problem(429, "limit-queue", detail, { retryAfter: 2 }));
  }
}

type ShareOf = (who: Who) => Record<keyof Who, number>;

/** How many of the tickets are of someone's network, and how many are their own. */
function sharesIn(tickets: Iterable<Who>): ShareOf {
  const counts = new Map<string, number>();
  for (const { network, person } of tickets) {
    for (const key of [network, `${network} ${person}`]) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return ({ network, person }) => ({
    network: counts.get(network) ?? 0,
    person: counts.get(`${network} ${person}`) ?? 0,
  });
}

function byShare(shareOf: ShareOf): (a: Who, b: Who) => number {
  return (a, b) => {
    const [first, second] = [shareOf(a), shareOf(b)];
    return first.network - second.network || first.person - second.person;
  };
}
