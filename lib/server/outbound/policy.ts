import type { LookupAddress } from "node:dns";
import { lookup } from "node:dns/promises";
import ipaddr from "ipaddr.js";
import { TransportError } from "../../runtime/http/errors.js";
import type { OutboundGuard, TransportSettings } from "../../runtime/node/settings.js";
import { isLoopbackHost, isPublicAddress, withoutBrackets } from "./addresses.js";
import { type AllowRule, type Destination, matches, plainName } from "./allow-list.js";

export interface OutboundPolicy {
  readonly allowPrivate: boolean;
  /** The exceptions, where private addresses are refused. */
  readonly allow?: readonly AllowRule[];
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
      `${host} is a private address, which a server that others can reach does not call. Run Soapstone on your own machine to use it, or ask the operator to add it to SOAPSTONE_OUTBOUND_ALLOW.`,
    );
  }
}

/** The whole decision. */
export function mayReach({ allowPrivate, allow = [] }: OutboundPolicy, destination: Destination): boolean {
  return allowPrivate || isPublicAddress(destination.address) || allow.some((rule) => matches(rule, destination));
}

/**
 * The terms of all the server's outbound traffic. The check is made on each address as it is connected to, so that
 * neither a redirect nor a second DNS answer gets past it.
 */
export function outboundFor(policy: OutboundPolicy, settings: TransportSettings = {}): Outbound {
  const { allowPrivate, resolve = (name) => lookup(name, { all: true }) } = policy;
  const checkAddress = (address: string, host: string, port = 0): void => {
    if (!mayReach(policy, { address, host, port })) throw new OutboundRefusal(host);
  };
  const checkProxyTarget = async (host: string, port: number): Promise<void> => {
    if (allowPrivate) return;
    const name = plainName(withoutBrackets(host));
    if (ipaddr.isValid(name)) return checkAddress(name, host, port);
    if (isLoopbackHost(name)) return checkAddress("127.0.0.1", host, port);
    // A name that only the proxy knows is on the proxy's network, and the proxy itself has passed the policy.
    for (const { address } of await resolve(host).catch(() => [])) checkAddress(address, host, port);
  };
  // The machine's own proxy would lead strangers into its network.
  const named = typeof settings.proxy === "object" ? settings.proxy.url : settings.proxy;
  const proxy = named || allowPrivate ? settings.proxy : false;
  return { transport: { ...settings, proxy }, guard: { checkAddress, checkProxyTarget, resolve } };
}
