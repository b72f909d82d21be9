import { sha256 } from "../storage/bytes.js";
import type { Database } from "../storage/database.js";

export interface Verdict {
  readonly allowed: boolean;
  /** Seconds until the window ends. */
  readonly retryAfter: number;
}

/** What this instance has drawn from a window. */
interface Lease {
  resetAt: number;
  /** Turns that are drawn and not used yet. */
  left: number;
  /** The window's count, as last seen. */
  count: number;
  /** How many to draw next. */
  size: number;
  drawing?: Promise<void> | undefined;
}

/** A draw is at most this share of the limit, which bounds what another instance can leave unused. */
const DRAWS_IN_A_WINDOW = 50;
const SWEEP_MS = 60_000;

/**
 * Counts events in windows that all instances share. Turns are drawn from the database in growing batches, so most
 * events cost no write, and the instances together never allow more than the limit.
 */
export class RateCounter {
  readonly #db: Database;
  readonly #leases = new Map<string, Lease>();
  #sweptAt = 0;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Counts one event. A window opens with its first event. */
  async take(name: string, limit: number, windowMs: number): Promise<Verdict> {
    await this.#sweep();
    for (;;) {
      const lease = this.#leaseOf(name, windowMs);
      const retryAfter = Math.max(1, Math.ceil((lease.resetAt - Date.now()) / 1000));
      if (lease.left > 0) {
        lease.left--;
        return { allowed: true, retryAfter };
      }
      if (lease.count >= limit) return { allowed: false, retryAfter };
      lease.drawing ??= this.#draw(name, lease, limit, windowMs).finally(() => {
        lease.drawing = undefined;
      });
      await lease.drawing;
    }
  }

  #leaseOf(name: string, windowMs: number): Lease {
    const known = this.#leases.get(name);
    if (known && known.resetAt > Date.now()) return known;
    const lease = { resetAt: Date.now() + windowMs, left: 0, count: 0, size: 1 };
    this.#leases.set(name, lease);
    return lease;
  }

  async #draw(name: string, lease: Lease, limit: number, windowMs: number): Promise<void> {
    const { size } = lease;
    // A database that cannot be written must not stop reads, so this instance then counts alone.
    const alone = { count: lease.count + size, resetAt: new Date(lease.resetAt) };
    const { count, resetAt } = await this.#add(sha256(name), size, windowMs).catch(() => alone);
    lease.left = Math.max(0, Math.min(size, limit - (count - size)));
    lease.count = count;
    lease.resetAt = resetAt.getTime();
    lease.size = Math.min(4 * size, Math.ceil(limit / DRAWS_IN_A_WINDOW));
  }

  async #add(key: string, size: number, windowMs: number): Promise<{ count: number; resetAt: Date }> {
    const now = new Date();
    const add = (): Promise<{ count: number; resetAt: Date }> =>
      this.#db.rateWindow.upsert({
        where: { key },
        create: { key, count: size, resetAt: new Date(now.getTime() + windowMs) },
        update: { count: { increment: size } },
      });
    const row = await add();
    if (row.resetAt > now) return row;
    await this.#db.rateWindow.deleteMany({ where: { key, resetAt: { lte: now } } });
    return add();
  }

  async #sweep(): Promise<void> {
    const now = Date.now();
    if (now - this.#sweptAt < SWEEP_MS) return;
    this.#sweptAt = now;
    for (const [name, lease] of this.#leases) if (lease.resetAt <= now) this.#leases.delete(name);
    await this.#db.rateWindow.deleteMany({ where: { resetAt: { lte: new Date(now) } } }).catch(() => undefined);
  }
}
