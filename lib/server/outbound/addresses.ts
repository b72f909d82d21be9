import ipaddr from "ipaddr.js";

export function withoutBrackets(host: string): string {
  return host.replace(/^\[(.*)\]$/, "$1");
}

export function isLoopbackHost(host: string): boolean {
  const name = withoutBrackets(host).toLowerCase();
  if (ipaddr.isValid(name)) return ipaddr.process(name).range() === "loopback";
  return name === "localhost" || name.endsWith(".localhost");
}

const GLOBAL_UNICAST = ipaddr.parseCIDR("2000::/3");
/** Azure's platform services answer at this address, which lies in a public range. */
const AZURE_PLATFORM = "168.63.129.16";

/**
 * Whether an IP address is on the open internet. Tunnel ranges, which can wrap a private address, are not. NAT64 is
 * how a host with IPv6 alone reaches IPv4, so it is judged by the address that it wraps.
 */
export function isPublicAddress(address: string): boolean {
  if (!ipaddr.isValid(address) || address.includes("%")) return false;
  const parsed = ipaddr.process(address);
  if (parsed.kind() === "ipv4") return parsed.range() === "unicast" && parsed.toString() !== AZURE_PLATFORM;
  if (parsed.match(ipaddr.parseCIDR("64:ff9b::/96"))) return isPublicAddress(parsed.toByteArray().slice(12).join("."));
  return parsed.range() === "unicast" && parsed.match(GLOBAL_UNICAST);
}
