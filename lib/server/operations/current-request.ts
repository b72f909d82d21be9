import { AsyncLocalStorage } from "node:async_hooks";

export interface CurrentRequest {
  readonly id: string;
  /** The peer's IP address, or the one that a trusted proxy gave for its client. */
  readonly clientAddress: string;
  /** What the request carried that must not reach the log, should an error quote it. */
  secrets(): readonly string[];
}

// Shared with the copy of this module in the Next.js bundle.
const SLOT: unique symbol = Symbol.for("soapstone.request");
const slots = globalThis as { [SLOT]?: AsyncLocalStorage<CurrentRequest> };
slots[SLOT] ??= new AsyncLocalStorage();
const storage = slots[SLOT];

export function duringRequest<T>(request: CurrentRequest, work: () => T): T {
  return storage.run(request, work);
}

export function currentRequest(): CurrentRequest | undefined {
  return storage.getStore();
}

/** Who is asking. Outside a request it is `unknown`. */
export function clientAddress(): string {
  return currentRequest()?.clientAddress ?? "unknown";
}
