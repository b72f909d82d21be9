import type { LookupAddress } from "node:dns";
import { lookup } from "node:dns/promises";
import { isIP } from "node:net";
import { TransportError } from "../../runtime/http/errors.js";
import type { OutboundGuard, TransportSettings } from "../../runtime/node/settings.js";
import { isLoopbackHost, isPublicAddress } from "./addresses.js";

export interface OutboundPolicy {
  readonly allowPrivate: boolean;
  readonly resolve?: (hostname: string) => Promise<LookupAddress[]>;
}

/** What `nodeTransport` and `fetchBundle` take. */
export interface Outbound {
  readonly transport: TransportSettings;
  readonly guard: OutboundGuard;
}

export class OutboundRefusal extends TransportError {
  constructor(host: string) {
    super(
      `${host} is a private address, which a server that others can reach does not call. Run Soapstone on your own machine to use it.`,
    );
  }
}

/**
 * The terms of all the server's outbound traffic. The check is made on each address as it is connected to, so that
 * neither a redirect nor a second DNS answer gets past it.
 */
export function outboundFor(policy: OutboundPolicy, settings: TransportSettings = {}): Outbound {
  const { allowPrivate, resolve = (name) => lookup(name, { all: true }) } = policy;
  const checkAddress = (address: string, host: string): void => {
    if (!allowPrivate && !isPublicAddress(address)) throw new OutboundRefusal(host);
  };
  const checkProxyTarget = async (host: string): Promise<void> => {
    if (allowPrivate) return;
    if (isIP(host) || isLoopbackHost(host)) return checkAddress(host, host);
    // A name that only the proxy knows is on the proxy's network, not ours: the proxy's own address is public.
    for (const { address } of await resolve(host).catch(() => [])) checkAddress(address, host);
  };
  // The machine's own proxy would lead strangers into its network.
  const named = typeof settings.proxy === "object" ? settings.proxy.url : settings.proxy;
  const proxy = named || allowPrivate ? settings.proxy : false;
  return { transport: { ...settings, proxy }, guard: { checkAddress, checkProxyTarget, resolve } };
}
