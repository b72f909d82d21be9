import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { connect, isIP, type LookupFunction, type Socket } from "node:net";
import { type Place, type ProxyServer, proxyFailure } from "./proxy/proxy.js";
import type { OutboundGuard, TlsSettings } from "./settings.js";
import type { Tls } from "./tls.js";
import type { Trip } from "./trip.js";

/** Opens connections: TCP, then a tunnel where there is a proxy, then TLS. */
export class Connector {
  readonly #settings: TlsSettings;
  readonly #guard: OutboundGuard | undefined;
  #tls: Promise<Tls> | undefined;

  constructor(settings: TlsSettings, guard: OutboundGuard | undefined) {
    this.#settings = settings;
    this.#guard = guard;
  }

  async open({ route, signal, timings }: Trip): Promise<Socket> {
    const { proxy } = route;
    const tls = route.secure || proxy?.scheme === "https" ? await this.#loadTls() : undefined;
    // Code is loaded before the connection is made, so that nothing happens to it unwatched.
    const tunnel = proxy && !route.forwards ? await loadTunnel(proxy) : undefined;
    signal.throwIfAborted();
    timings.reusedConnection = false;
    const started = performance.now();
    const first = this.#dial(proxy ?? route);
    const abort = (): void => void first.destroy(signal.reason);
    signal.addEventListener("abort", abort);
    // Each step has its own listener; this one covers the moments between them.
    let socket = first.on("error", () => undefined);
    try {
      try {
        await once(socket, "connect");
        if (tls && proxy?.scheme === "https") socket = await tls.toProxy(socket, proxy.host);
        if (proxy) await tunnel?.(socket, proxy, route);
      } catch (error) {
        throw proxy ? proxyFailure(proxy, error) : error;
      }
      const connected = performance.now();
      timings.connectMs += connected - started;
      if (tls && route.secure) {
        socket = await tls.toService(socket, route.host);
        timings.tlsMs += performance.now() - connected;
      }
      return socket;
    } catch (error) {
      first.destroy();
      throw error;
    } finally {
      signal.removeEventListener("abort", abort);
    }
  }

  #loadTls(): Promise<Tls> {
    this.#tls ??= import("./tls.js").then(({ loadTls }) => loadTls(this.#settings));
    return this.#tls;
  }

  #dial({ host, port }: Place): Socket {
    const guard = this.#guard;
    // Node looks up names only, so a literal address is checked here.
    if (isIP(host)) guard?.checkAddress(host, host, port);
    return connect({
      host,
      port,
      noDelay: true,
      autoSelectFamily: true,
      ...(guard && { lookup: guarded(guard, port) }),
    });
  }
}

async function loadTunnel({
  scheme,
}: ProxyServer): Promise<(socket: Socket, proxy: ProxyServer, target: Place) => Promise<void>> {
  return scheme === "socks5"
    ? (await import("./proxy/socks.js")).socksTunnel
    : (await import("./proxy/connect.js")).httpTunnel;
}

/** The addresses that are checked are those that are connected to, so a second DNS answer cannot get past the check. */
function guarded(guard: OutboundGuard, port: number): LookupFunction {
  const resolve = guard.resolve ?? ((host) => lookup(host, { all: true }));
  return (host, _options, done) => {
    resolve(host)
      .then((found) => {
        if (found.length === 0) throw Object.assign(new Error(`${host} has no address`), { code: "ENOTFOUND" });
        for (const { address } of found) guard.checkAddress(address, host, port);
        return found;
      })
      .then(
        (found) => done(null, found),
        (error) => done(error, ""),
      );
  };
}
