import { isIP } from "node:net";
import ipaddr from "ipaddr.js";

type Address = ipaddr.IPv4 | ipaddr.IPv6;
type Range = [Address, number];

/** How many proxies stand before the server, or where they are. */
export type TrustedProxies = number | readonly Range[];

export function parseTrustedProxies(text: string): TrustedProxies | undefined {
  if (/^\d{1,2}$/.test(text)) return Number(text);
  const ranges = text.split(/\s*,\s*|\s+/).map(parseRange);
  return ranges.every((range) => range !== undefined) ? ranges : undefined;
}

/** Whether the peer of a connection is a proxy whose `X-Forwarded-*` headers count. */
export function isTrustedPeer(peer: string | undefined, proxies: TrustedProxies): boolean {
  const address = parseHop(peer ?? "");
  return address !== undefined && isTrusted(address, 0, proxies);
}

/** Each proxy appends its peer, so the list is read from the right. What is left of a stranger is that stranger's word. */
export function findClient(peer: string | undefined, forwardedFor: string, proxies: TrustedProxies): string {
  let client = parseHop(peer ?? "");
  for (const [hop, text] of forwardedFor.split(",").reverse().entries()) {
    const next = client && isTrusted(client, hop, proxies) ? parseHop(text.trim()) : undefined;
    if (!next) break;
    client = next;
  }
  return client?.toString() ?? "unknown";
}

function isTrusted(address: Address, hop: number, proxies: TrustedProxies): boolean {
  if (typeof proxies === "number") return hop < proxies;
  return proxies.some((range) => range[0].kind() === address.kind() && address.match(range));
}

/** Some load balancers add the port. */
function parseHop(text: string): Address | undefined {
  return parseAddress(text.replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, "$1$2").replace(/%.*/, ""));
}

function parseRange(text: string): Range | undefined {
  const [, first = "", bits] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  const address = parseAddress(first);
  const width = address?.kind() === "ipv4" ? 32 : 128;
  return address && Number(bits ?? width) <= width ? [address, Number(bits ?? width)] : undefined;
}

function parseAddress(text: string): Address | undefined {
  return isIP(text) !== 0 && ipaddr.isValid(text) ? ipaddr.process(text) : undefined;
}
