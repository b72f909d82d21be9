import { SoapstoneError } from "../errors.js";
import { concatBytes } from "./bytes.js";
import { AbortError, ReplyTooLarge, TimeoutError, TransportError } from "./errors.js";
import { explainFailure } from "./explain.js";
import { type IsSecret, maskExchange } from "./mask.js";
import type { Exchange, HttpRequest, HttpResponse, Timings, Transport, TransportResponse } from "./transport.js";

const MAX_REDIRECTS = 5;
/** `setTimeout` fires at once for anything longer. */
const MAX_TIMEOUT = 2 ** 31 - 1;

export interface SendOptions {
  readonly transport: Transport;
  readonly timeoutMs: number;
  readonly signals: readonly AbortSignal[];
  readonly maxReplyBytes: number;
  /** Undefined to mask nothing. */
  readonly isSecret: IsSecret | undefined;
}

/** One HTTP exchange under the limits, whatever the transport. Any status is a response. */
export async function send(
  first: HttpRequest,
  options: SendOptions,
): Promise<{ response: HttpResponse; exchange: Exchange }> {
  const { transport, timeoutMs, signals, isSecret, maxReplyBytes } = options;
  const started = performance.now();
  let request = first;
  let timings: Timings | undefined;
  const exchangeWith = (response?: HttpResponse): Exchange => {
    const durationMs = performance.now() - started;
    const exchange = { request, ...(response && { response }), durationMs, ...(timings && { timings }) };
    return isSecret ? maskExchange(exchange, isSecret) : exchange;
  };
  const controller = new AbortController();
  const { signal } = controller;

  async function follow(): Promise<HttpResponse> {
    for (let redirects = 0; ; redirects++) {
      signal.throwIfAborted();
      const answer = await transport(request, { signal, maxReplyBytes });
      const { status, statusText, headers, body, sentHeaders } = answer;
      const response = { status, statusText, headers, body: await readBody(body, maxReplyBytes, signal) };
      const url = redirects < MAX_REDIRECTS ? redirectTarget(request.url, response) : undefined;
      if (url === undefined) {
        timings = answer.timings;
        if (sentHeaders) request = { ...request, headers: sentHeaders };
        return response;
      }
      request = { ...request, url };
    }
  }

  // A race, so that the limits hold for a transport that ignores its signal.
  let stop = (): void => undefined;
  const stopped = new Promise<never>((_, reject) => {
    stop = () => {
      controller.abort();
      reject(signal.reason);
    };
  });
  const timer = timeoutMs > 0 && timeoutMs <= MAX_TIMEOUT ? setTimeout(stop, timeoutMs) : undefined;
  for (const outer of signals) {
    if (outer.aborted) stop();
    outer.addEventListener("abort", stop);
  }
  try {
    const response = await Promise.race([follow(), stopped]);
    return { response, exchange: exchangeWith(response) };
  } catch (cause) {
    const exchange = exchangeWith();
    const { url } = exchange.request;
    const aborted = signals.find((outer) => outer.aborted);
    if (aborted) throw new AbortError({ exchange, cause: aborted.reason });
    if (signal.aborted) {
      throw new TimeoutError(`${url} did not answer within ${timeoutMs} ms. If it is just slow, raise the timeout.`, {
        exchange,
      });
    }
    if (cause instanceof SoapstoneError) throw withExchange(cause, exchange);
    throw new TransportError(`The call to ${url} failed: ${explainFailure(cause)}`, { exchange, cause });
  } finally {
    clearTimeout(timer);
    for (const outer of signals) outer.removeEventListener("abort", stop);
  }
}

/** Gives the exchange to an error of the family that was thrown where it was not known. */
export function withExchange(error: unknown, exchange: Exchange): unknown {
  const lacksIt = error instanceof SoapstoneError && !("exchange" in error && error.exchange);
  return lacksIt ? Object.assign(error, { exchange }) : error;
}

async function readBody(body: TransportResponse["body"], limit: number, signal: AbortSignal): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of Symbol.asyncIterator in body ? body : [body]) {
    signal.throwIfAborted();
    size += piece.length;
    if (size > limit) throw new ReplyTooLarge(limit);
    pieces.push(piece);
  }
  return concatBytes(pieces);
}

/** The envelope may hold credentials too, so it goes only to the same origin, or to the same host with TLS. */
function redirectTarget(url: string, { status, headers: { location } }: HttpResponse): string | undefined {
  if (![301, 302, 307, 308].includes(status) || !location || !URL.canParse(location, url)) return undefined;
  const [from, to] = [new URL(url), new URL(location, url)];
  const isUpgrade = from.port === "" && to.origin === `https://${from.hostname}`;
  return to.origin === from.origin || isUpgrade ? to.href : undefined;
}
