import type { Socket } from "node:net";
import { SocksClient } from "socks";
import { TransportError } from "../../http/errors.js";
import { credentialsRefused, hostAndPort, type Place, type ProxyServer } from "./proxy.js";

/** Turns a connection to a SOCKS5 proxy into a tunnel. The proxy resolves the target's name. */
export async function socksTunnel(socket: Socket, proxy: ProxyServer, target: Place): Promise<void> {
  try {
    await SocksClient.createConnection({
      command: "connect",
      existing_socket: socket,
      proxy: { type: 5, host: proxy.host, port: proxy.port, userId: proxy.username, password: proxy.password },
      destination: { host: target.host, port: target.port },
    });
  } catch (error) {
    // The library's error holds the password, so only its message goes further.
    const { message } = error as Error;
    if (/authentication/i.test(message)) throw credentialsRefused(proxy);
    const reason = /rejected connection - (\w+)/.exec(message)?.[1];
    if (!reason) throw new Error(message);
    throw new TransportError(
      `${proxy.label} could not connect to ${hostAndPort(target)} (${reason}). Check the host and port, and that the proxy can reach them.`,
      { cause: new Error(message) },
    );
  }
}
