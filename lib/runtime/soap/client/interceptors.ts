import { AbortError, TimeoutError, TransportError } from "../../http/errors.js";
import type { Exchange } from "../../http/transport.js";
import type { Interceptor, SoapRequest } from "./options.js";

export interface RetryOptions {
  /** In all, the first included. 3 by default. */
  readonly attempts?: number;
  /** The longest wait before the second attempt; it doubles each time. 200 by default. */
  readonly delayMs?: number;
  /** No wait is longer, whatever a Retry-After header asks. 10,000 by default. */
  readonly maxDelayMs?: number;
  /** By default: timeouts, network failures, and HTTP 429, 502, 503 and 504. */
  readonly when?: (error: unknown, request: SoapRequest) => boolean;
}

/** Repeats failed calls, with back-off. Use it only for operations that are safe to repeat. */
export function retry(options: RetryOptions = {}): Interceptor {
  const { attempts = 3, delayMs = 200, maxDelayMs = 10_000, when = isTransient } = options;
  return (next) => async (request) => {
    for (let attempt = 1; ; attempt++) {
      try {
        return await next(request);
      } catch (error) {
        if (attempt >= attempts || !when(error, request)) throw error;
        const asked = Number(exchangeOf(error)?.response?.headers["retry-after"]) * 1000 || 0;
        const backOff = delayMs * 2 ** (attempt - 1) * (0.5 + Math.random() / 2);
        await wait(Math.min(Math.max(asked, backOff), maxDelayMs), request.signal);
      }
    }
  };
}

export function isTransient(error: unknown): boolean {
  if (!(error instanceof TransportError)) return error instanceof TimeoutError;
  return error.status === undefined ? error.cause !== undefined : [429, 502, 503, 504].includes(error.status);
}

export interface LogEntry {
  readonly operation: string;
  /** With secrets masked. Undefined where nothing was sent. */
  readonly exchange: Exchange | undefined;
  readonly error?: unknown;
}

/** Reports each call when it ends: a line for people, and the entry behind it. */
export function logging(log: (line: string, entry: LogEntry) => void = (line) => console.info(line)): Interceptor {
  return (next) => async (request) => {
    const operation = request.operation.name;
    const report = (entry: LogEntry, outcome: string): void => {
      const { exchange } = entry;
      const where = exchange ? ` ${exchange.request.url} ${Math.round(exchange.durationMs)} ms` : "";
      log(`${operation}${where}: ${outcome}`, entry);
    };
    const response = await next(request).catch((error: unknown) => {
      // A message may quote values, so the line has the error's name alone.
      report({ operation, exchange: exchangeOf(error), error }, error instanceof Error ? error.name : "failed");
      throw error;
    });
    report({ operation, exchange: response.exchange }, "ok");
    return response;
  };
}

function exchangeOf(error: unknown): Exchange | undefined {
  return (error as { exchange?: Exchange } | undefined)?.exchange;
}

function wait(milliseconds: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", end);
      if (signal?.aborted) reject(new AbortError({ cause: signal.reason }));
      else resolve();
    };
    const timer = setTimeout(end, signal?.aborted ? 0 : milliseconds);
    signal?.addEventListener("abort", end);
  });
}
