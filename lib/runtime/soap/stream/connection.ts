import { SoapstoneError } from "../../errors.js";
import { AbortError, TimeoutError, TransportError } from "../../http/errors.js";
import { explainFailure } from "../../http/explain.js";
import type { TransportResponse } from "../../http/transport.js";

/** So much is decoded at a time, however large a transport's pieces are. */
const PIECE_BYTES = 65_536;
/** `setTimeout` fires at once for anything longer. */
const MAX_TIMEOUT = 2 ** 31 - 1;

/** The body of one reply, read on demand, and the means to hang up. */
export class Connection {
  readonly #controller = new AbortController();
  readonly #signals: readonly AbortSignal[];
  readonly #onAbort = (): void => this.close();
  #source: AsyncIterator<Uint8Array> | Iterator<Uint8Array> | undefined;
  #unread: Uint8Array = new Uint8Array();
  #interrupt: ((error: unknown) => void) | undefined;

  constructor(signals: readonly AbortSignal[]) {
    this.#signals = signals;
    for (const signal of signals) signal.addEventListener("abort", this.#onAbort);
  }

  /** For the transport. */
  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  attach(body: TransportResponse["body"]): void {
    this.#source = Symbol.asyncIterator in body ? body[Symbol.asyncIterator]() : [body].values();
  }

  /** Undefined at the end. */
  async next(): Promise<Uint8Array | undefined> {
    while (this.#unread.length === 0) {
      this.signal.throwIfAborted();
      // Not a race with one lasting promise, which would keep every piece that had won it.
      const next = await new Promise<IteratorResult<Uint8Array> | undefined>((resolve, reject) => {
        this.#interrupt = reject;
        Promise.resolve(this.#source?.next()).then(resolve, reject);
      });
      if (!next || next.done) {
        this.#source = undefined;
        return undefined;
      }
      this.#unread = next.value;
    }
    const piece = this.#unread.subarray(0, PIECE_BYTES);
    this.#unread = this.#unread.subarray(PIECE_BYTES);
    return piece;
  }

  /** As `next`, under a time limit and with the client's errors. */
  async nextWithin(timeoutMs: number, url: string): Promise<Uint8Array | undefined> {
    const expire = (): void => {
      const problem = `${url} sent no more of its reply for ${timeoutMs} ms. If it is just slow, raise the timeout.`;
      this.#interrupt?.(new TimeoutError(problem));
    };
    const timer = timeoutMs > 0 && timeoutMs <= MAX_TIMEOUT ? setTimeout(expire, timeoutMs) : undefined;
    try {
      return await this.next();
    } catch (cause) {
      this.throwIfAborted();
      if (cause instanceof SoapstoneError) throw cause;
      throw new TransportError(`The reply from ${url} was cut short: ${explainFailure(cause)}`, { cause });
    } finally {
      clearTimeout(timer);
    }
  }

  throwIfAborted(): void {
    for (const signal of this.#signals) if (signal.aborted) throw new AbortError({ cause: signal.reason });
  }

  /** A connection whose reply was read to its end stays open for other calls. */
  close(hasEnded = false): void {
    for (const signal of this.#signals) signal.removeEventListener("abort", this.#onAbort);
    if (hasEnded) return;
    this.#controller.abort();
    this.#interrupt?.(this.signal.reason);
    Promise.resolve(this.#source?.return?.()).catch(() => undefined);
    this.#source = undefined;
  }
}
