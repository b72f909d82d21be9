import { isIP } from "node:net";
import { domainToASCII } from "node:url";
import ipaddr from "ipaddr.js";

/** A private place that the operator has opened. Plain data, since it is sent to the workers. */
export type AllowRule = ({ readonly cidr: string } | { readonly name: string }) & { readonly port?: number };

export interface Destination {
  /** As the URL has it. */
  readonly host: string;
  /** What the host is, or resolved to. */
  readonly address: string;
  readonly port: number;
}

/** `10.0.0.0/8`, `10.1.2.3:8080`, `fd00::/8`, `[fd00::1]:443`, `erp.corp.example:8443` or `*.corp.example`. */
export function parseAllowRule(text: string): AllowRule | undefined {
  const [, place = text, digits] = /^\[(.+)\](?::(\d+))?$/.exec(text) ?? /^([^:]+):(\d+)$/.exec(text) ?? [];
  const port = digits === undefined ? {} : { port: Number(digits) };
  if (port.port === 0 || (port.port ?? 0) > 65_535) return undefined;
  const [address = ""] = place.split("/");
  // Node's test is the strict one: a rule in octal or in short form is more likely a slip than meant.
  if (isIP(address)) {
    const cidr = place.includes("/") ? place : `${place}/${isIP(address) === 4 ? 32 : 128}`;
    return ipaddr.isValidCIDR(cidr) ? { cidr, ...port } : undefined;
  }
  if (!/^(\*\.)?[^\s*/:?#@\\]+$/.test(place)) return undefined;
  const name = plainName(domainToASCII(place));
  return /^(\*\.)?([\w-]+\.)*[a-z_][\w-]*$/.test(name) ? { name, ...port } : undefined;
}

export function matches(rule: AllowRule, { host, address, port }: Destination): boolean {
  if (rule.port !== undefined && rule.port !== port) return false;
  if ("name" in rule) {
    return rule.name.startsWith("*.") ? plainName(host).endsWith(rule.name.slice(1)) : plainName(host) === rule.name;
  }
  if (!ipaddr.isValid(address)) return false;
  const [parsed, range] = [ipaddr.process(address), ipaddr.parseCIDR(rule.cidr)];
  return parsed.kind() === range[0].kind() && parsed.match(range);
}

export function plainName(host: string): string {
  return host.toLowerCase().replace(/\.$/, "");
}
