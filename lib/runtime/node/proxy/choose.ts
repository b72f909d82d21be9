import { BlockList, isIP } from "node:net";
import type { ProxySettings, TransportSettings } from "../settings.js";
import { type Place, type ProxyServer, parseProxy } from "./proxy.js";

type Environment = Readonly<Record<string, string | undefined>>;
type Chooser = (target: Place & { readonly secure: boolean }) => ProxyServer | undefined;

/** A proxy on another machine would take these to mean itself. */
const LOOPBACK = "localhost,127.0.0.0/8,::1";

export function proxyChooser(setting: TransportSettings["proxy"], environment: Environment): Chooser {
  if (setting === false) return () => undefined;
  const { url, ...settings }: ProxySettings = typeof setting === "string" ? { url: setting } : (setting ?? {});
  const noProxy = settings.noProxy ?? (url ? "" : environment.no_proxy || environment.NO_PROXY || "");
  if (url) {
    const proxy = parseProxy({ ...settings, url });
    return (target) => (isExempt(target, noProxy) ? undefined : proxy);
  }
  return (target) => {
    const names = [target.secure ? "https_proxy" : "http_proxy", "all_proxy"];
    const variable = names.flatMap((name) => [name, name.toUpperCase()]).find((name) => environment[name]?.trim());
    if (!variable || isExempt(target, `${LOOPBACK},${noProxy}`)) return undefined;
    return parseProxy({ ...settings, url: environment[variable]?.trim() ?? "" }, variable);
  };
}

/** An entry is `*`, a domain with its subdomains, an IP address or a CIDR range, and may end in a port. */
function isExempt({ host, port }: Place, list: string): boolean {
  const name = host.replace(/\.$/, "");
  return (list.toLowerCase().match(/[^\s,;]+/g) ?? []).some((entry) => {
    const [, bracketed, plain, only] = /^(?:\[(.*)\]|([^:]*))(?::(\d+))?$/.exec(entry) ?? [];
    const pattern = bracketed ?? plain ?? entry;
    if (only && Number(only) !== port) return false;
    if (pattern === "*") return true;
    if (isIP(name)) return isInRange(name, pattern);
    return `.${name}`.endsWith(`.${pattern.replace(/^\*?\.|\.$/g, "")}`);
  });
}

function isInRange(address: string, range: string): boolean {
  const [network = "", bits] = range.split("/");
  const [family, width] = isIP(address) === 4 ? (["ipv4", 32] as const) : (["ipv6", 128] as const);
  const prefix = bits === undefined ? width : /^\d+$/.test(bits) ? Number(bits) : Number.NaN;
  if (isIP(network) !== isIP(address) || !(prefix <= width)) return false;
  const list = new BlockList();
  list.addSubnet(network, prefix, family);
  return list.check(address, family);
}
