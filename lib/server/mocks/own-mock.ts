import { isIPv6 } from "node:net";
import type { Transport } from "../../runtime/http/transport.js";
import { nodeTransport } from "../../runtime/node/transport.js";
import { listening } from "../workers/outbound.js";

const ANY_ADDRESS: Readonly<Record<string, string>> = { "0.0.0.0": "127.0.0.1", "::": "::1" };
/** The server may trust these from its own machine, so a user must not write them. */
const OF_PROXIES = /^(host|forwarded|x-forwarded-.*|x-real-ip)$/i;

/**
 * The way to a mock of this server, for when the outbound policy would refuse the server's address. It leads to the
 * server's own socket and to the mock's path, whatever the request says. Undefined for any other endpoint.
 */
export function ownMockTransport(endpoint: string | undefined, origin: string): Transport | undefined {
  const path = endpoint?.startsWith(origin) ? endpoint.slice(origin.length) : "";
  if (!/^\/mock\/[\w-]{43}(\?service=[\w%.-]+)?$/.test(path)) return undefined;
  const host = ANY_ADDRESS[listening.host] ?? listening.host;
  const url = `http://${isIPv6(host) ? `[${host}]` : host}:${Atomics.load(listening.port, 0)}${path}`;
  const send = nodeTransport({ proxy: false, keepAlive: false });
  return (request, context) => {
    const headers = Object.fromEntries(Object.entries(request.headers).filter(([name]) => !OF_PROXIES.test(name)));
    return send({ ...request, url, headers }, context);
  };
}
