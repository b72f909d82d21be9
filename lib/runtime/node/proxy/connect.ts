import { once } from "node:events";
import { type IncomingMessage, request } from "node:http";
import type { Socket } from "node:net";
import type { HttpHeaders } from "../../http/transport.js";
import { hostAndPort, type Place, type ProxyServer, proxyRefusal } from "./proxy.js";

/** Turns a connection to an HTTP proxy into a tunnel. The proxy resolves the target's name. */
export async function httpTunnel(socket: Socket, proxy: ProxyServer, target: Place): Promise<void> {
  const path = hostAndPort(target);
  const credentials = proxy.authorization && { "Proxy-Authorization": proxy.authorization };
  const headers = { Host: path, Connection: "keep-alive", ...credentials };
  const outgoing = request({ method: "CONNECT", path, headers, createConnection: () => socket }).end();
  const [reply] = (await once(outgoing, "connect")) as [IncomingMessage];
  const { statusCode: status = 0, statusMessage: statusText = "" } = reply;
  if (status < 200 || status > 299) {
    throw proxyRefusal(proxy, target, { status, statusText, headers: reply.headers as HttpHeaders });
  }
  // Node leaves it paused in a way that a new listener does not end.
  socket.resume();
}
