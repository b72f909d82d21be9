import type { ServerContext } from "../context.js";
import { networkOf } from "../limits/caller.js";
import { clientAddress } from "../operations/current-request.js";
import { Problem } from "../problem.js";

const MINUTE_MS = 60_000;
/** An address and an account each have this many times the attempts of the two together. */
const CROWD = 10;

/** Counts a use of a password, before the costly hashing. One address alone cannot lock an account's user out. */
export async function countAttempt({ settings, limiter }: ServerContext, email: string): Promise<void> {
  const attempts = settings.accounts.attemptsPerMinute;
  if (attempts === 0) return;
  const network = networkOf(clientAddress());
  const windows = [
    [`password from ${network}`, attempts * CROWD],
    [`password from ${network} of ${email}`, attempts],
    [`password of ${email}`, attempts * CROWD],
  ] as const;
  for (const [key, limit] of windows) {
    const { allowed, retryAfter } = await limiter.counter.take(key, limit, MINUTE_MS);
    if (allowed) continue;
    const detail = `That passes the limit of ${limit} sign-in attempts a minute. Try again in ${retryAfter} s. SOAPSTONE_SIGN_IN_ATTEMPTS sets this limit.`;
    throw new Problem(429, "limit-sign-in", detail, { retryAfter });
  }
}
