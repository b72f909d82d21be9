import { UsageError } from "../errors.js";
import { proxyChooser } from "./proxy/choose.js";
import { hostOf, type ProxyServer } from "./proxy/proxy.js";
import type { TransportSettings } from "./settings.js";

/** How a URL is reached. */
export interface Route {
  readonly url: string;
  readonly origin: string;
  /** For the Host header. */
  readonly authority: string;
  /** A name or an IP address, with no brackets. */
  readonly host: string;
  readonly port: number;
  readonly secure: boolean;
  /** As the request line has it. */
  readonly target: string;
  readonly proxy: ProxyServer | undefined;
  /** The proxy reads and forwards the request, rather than opening a tunnel. */
  readonly forwards: boolean;
}

/** `needsTunnel`: the requests depend on their connection, which a forwarding proxy does not keep. */
export function routeFinder(setting: TransportSettings["proxy"], needsTunnel: boolean): (url: string) => Route {
  const proxyFor = proxyChooser(setting, process.env);
  let last: Route | undefined;
  return (url) => {
    if (last?.url === url) return last;
    const parsed = new URL(url);
    const { protocol, origin } = parsed;
    if (!/^https?:$/.test(protocol)) throw new UsageError(`Only http and https URLs are called, not ${protocol}`);
    const secure = protocol === "https:";
    const place = { host: hostOf(parsed), port: Number(parsed.port || (secure ? 443 : 80)), secure };
    const proxy = proxyFor(place);
    const forwards = proxy !== undefined && proxy.scheme !== "socks5" && !(secure || proxy.tunnel || needsTunnel);
    const target = `${forwards ? origin : ""}${parsed.pathname}${parsed.search}`;
    last = { url, origin, authority: parsed.host, ...place, target, proxy, forwards };
    return last;
  };
}
