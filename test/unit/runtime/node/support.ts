import { once } from "node:events";
import { createServer } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { connect } from "node:net";
import { onTestFinished } from "vitest";
import { nodeTransport } from "../../../../lib/runtime/node/index.js";
import { createClient } from "../../../../lib/runtime/soap/index.js";
import { depot, STORED } from "../soap/support.js";

export { failure, STORED, text } from "../soap/support.js";

/** A server on loopback that records its requests. With `tls`, it speaks HTTPS as `localhost`. */
export async function listen(answer = (_request, response) => response.end(STORED), tls = undefined) {
  const requests = [];
  const sockets = [];
  const handle = async (request, response) => {
    requests.push(Object.assign(request, { body: Buffer.concat(await request.toArray()) }));
    answer(request, response);
  };
  const server = (tls ? createTlsServer(tls, handle) : createServer(handle)).listen(0, "127.0.0.1");
  server.on("connection", (socket) => sockets.push(socket));
  await once(server, "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  const { port } = server.address();
  return { server, port, requests, sockets, url: tls ? `https://localhost:${port}` : `http://127.0.0.1:${port}` };
}

/** A proxy that answers forwarded requests itself, and joins every tunnel to that port on loopback. */
export async function listenAsProxy(tls = undefined) {
  const proxy = await listen(undefined, tls);
  proxy.server.on("connect", (request, socket) => {
    proxy.requests.push(request);
    const onward = connect(Number(request.url.split(":").at(-1)), "127.0.0.1", () => {
      socket.write("HTTP/1.1 200 OK\r\n\r\n");
      socket.pipe(onward).pipe(socket);
    });
    socket.on("error", () => {}).on("close", () => onward.destroy());
    onward.on("error", () => socket.destroy());
  });
  return proxy;
}

/** Gives a function that makes a call through one transport. */
export function caller(endpoint, settings = {}, guard = undefined) {
  const client = createClient(depot.services[0], { endpoint, transport: nodeTransport(settings, guard) });
  return (options = {}) => client.Store.withResponse({ id: 7 }, options);
}
