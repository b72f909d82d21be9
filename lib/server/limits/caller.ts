import { AsyncLocalStorage } from "node:async_hooks";
import ipaddr from "ipaddr.js";
import { clientAddress } from "../operations/current-request.js";

/** Whom work is done for. */
export interface Caller {
  /** An IPv4 address or an IPv6 /64. A client can make any number of people, but not of these. */
  readonly network: string;
  /** A principal's id, or "" for all at the network who have none. */
  readonly person: string;
  /** Aborts when the client has gone. */
  readonly signal?: AbortSignal | undefined;
  /** Counts a body's bytes as held in memory until the request is answered, or refuses them. */
  readonly hold?: (bytes: number) => void;
}

// The Next.js bundle has a copy of this module, and both must see one store.
const SLOT: unique symbol = Symbol.for("soapstone.caller");
const slots = globalThis as { [SLOT]?: AsyncLocalStorage<Caller> };
slots[SLOT] ??= new AsyncLocalStorage();
const store = slots[SLOT];

export function currentCaller(): Caller {
  return store.getStore() ?? { network: networkOf(clientAddress()), person: "" };
}

export function asCaller<T>(caller: Caller, work: () => T): T {
  return store.run(caller, work);
}

/** For work that others may be waiting for too: it takes the caller's turn, but goes on if the caller leaves. */
export function detached<T>(work: () => T): T {
  return asCaller({ ...currentCaller(), signal: undefined }, work);
}

/** One IPv6 customer has at least a /64. */
export function networkOf(address = ""): string {
  if (!ipaddr.isValid(address)) return address;
  const parsed = ipaddr.process(address);
  if (parsed instanceof ipaddr.IPv4) return parsed.toString();
  return `${new ipaddr.IPv6([...parsed.parts.slice(0, 4), 0, 0, 0, 0])}/64`;
}
