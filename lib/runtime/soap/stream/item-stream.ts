import { UsageError } from "../../errors.js";
import type { Attempt } from "../client/method.js";
import type { SoapResponse } from "../client/options.js";
import { LiveReply } from "./live-reply.js";
import { type ItemPath, splitItems } from "./path.js";
import type { ReplyStream, StreamedResponse } from "./types.js";

/** The bodies that interceptors saw in place of a streamed one. One that is kept and given again has no items. */
const standIns = /* @__PURE__ */ new WeakSet<object>();

/** Hands out the items of a call one by one. It reads on only when they have all been taken. */
export class ItemStream implements ReplyStream<unknown> {
  readonly #invoke: (attempt: Attempt) => Promise<SoapResponse>;
  readonly #path: ItemPath;
  readonly #closed = new AbortController();
  #started: Promise<StreamedResponse> | undefined;
  #live: LiveReply | undefined;
  #items: unknown[] = [];
  #taken = 0;
  #reading: Promise<boolean> | undefined;
  #isClaimed = false;
  #hasEnded = false;

  constructor(invoke: (attempt: Attempt) => Promise<SoapResponse>, path: ItemPath) {
    this.#invoke = invoke;
    this.#path = path;
  }

  // Not a generator, which would cost several promises for each item.
  [Symbol.asyncIterator](): AsyncIterator<unknown> {
    if (this.#isClaimed) throw new UsageError("A stream can be read only once. Call streamReply again.");
    this.#isClaimed = true;
    const end = { done: true, value: undefined } as const;
    const { signal } = this.#closed;
    return {
      next: async () => {
        while (!signal.aborted && this.#taken === this.#items.length) {
          const hasMore = await this.#read().catch((error: unknown) =>
            signal.aborted ? false : Promise.reject(error),
          );
          if (!hasMore) return end;
        }
        if (signal.aborted) return end;
        this.#live?.throwIfAborted();
        return { done: false, value: this.#items[this.#taken++] };
      },
      return: async () => {
        this.close();
        return end;
      },
    };
  }

  async headers(): Promise<SoapResponse["headers"]> {
    return (await this.#start()).headers;
  }

  async response(): Promise<StreamedResponse> {
    this.#isClaimed = true;
    while (!this.#hasEnded) {
      if (this.#closed.signal.aborted) throw new UsageError("The stream was closed before its reply had ended.");
      await this.#read();
    }
    this.#taken = this.#items.length;
    return { ...(await this.#start()), ...this.#live?.rest };
  }

  close(): void {
    this.#closed.abort();
  }

  /** Replaces the items with the next ones. After a failure, every read fails alike. */
  #read(): Promise<boolean> {
    this.#reading ??= (async () => {
      const isFirst = this.#items.length === 0;
      await this.#start();
      if (this.#live && !this.#hasEnded) {
        this.#items = await this.#live.more();
        this.#taken = 0;
        this.#hasEnded = this.#items.length === 0;
      }
      this.#reading = undefined;
      return !this.#hasEnded || (isFirst && this.#items.length > 0);
    })();
    return this.#reading;
  }

  #start(): Promise<StreamedResponse> {
    this.#started ??= this.#call();
    return this.#started;
  }

  async #call(): Promise<StreamedResponse> {
    const attempts: { reply: LiveReply; response?: SoapResponse }[] = [];
    try {
      const response = await this.#invoke(async (call, clientSignal) => {
        const reply = new LiveReply(call, clientSignal, this.#path.text, this.#closed.signal);
        const attempt: (typeof attempts)[number] = { reply };
        attempts.push(attempt);
        attempt.response = await reply.start();
        if (!reply.readWhole) standIns.add(attempt.response.body as object);
        return attempt.response;
      });
      const { body, exchange } = response;
      const chosen = attempts.find((each) => each.response?.body === body || each.response?.exchange === exchange);
      if (chosen && !chosen.reply.readWhole) {
        this.#live = chosen.reply;
        return { ...response, readWhole: undefined };
      }
      if (standIns.has(body as object)) {
        throw new UsageError(
          "An interceptor gave the response of an earlier stream, which has no items. Do not cache it.",
        );
      }
      const rest = splitItems(body, this.#path, this.#items);
      this.#hasEnded = true;
      return { ...response, body: rest, readWhole: chosen?.reply.readWhole ?? "an interceptor answered" };
    } finally {
      for (const { reply } of attempts) if (reply !== this.#live) reply.close();
    }
  }
}
