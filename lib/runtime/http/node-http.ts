import { builtIn, type IncomingMessage } from "./node-modules.js";
import { mendHead, responseOf } from "./node-response.js";
import type { Transport } from "./transport.js";

/** Both as Node's `fetch` has them. */
const CONNECT_MS = 10_000;
const IDLE_MS = 4000;

const agents: Record<string, object> = {};
let last: { readonly url: string; readonly parsed: URL } | undefined;

/** Sends what Node's `fetch` would send, and gives what it would give. */
export const overNodeHttp: Transport = async ({ method, url, headers: given, body }, { signal }) => {
  if (last?.url !== url) last = { url, parsed: new URL(url) };
  const { protocol, host, hostname, port, pathname, search } = last.parsed;
  const secure = protocol === "https:";
  const { Agent, request } = builtIn(secure ? "https" : "http");
  if (agents[protocol]) {
    await noticeClosedConnections();
    signal.throwIfAborted();
  }
  agents[protocol] ??= new Agent({ keepAlive: true, timeout: IDLE_MS });
  // Node takes a flat list faster than an object.
  const sent = ["host", host, "connection", "keep-alive"];
  for (const name of Object.keys(given)) sent.push(name, `${given[name]}`.trim());
  if (given.accept === undefined) sent.push("accept", "*/*");
  if (given["accept-language"] === undefined) sent.push("accept-language", "*");
  sent.push("sec-fetch-mode", "cors");
  if (given["user-agent"] === undefined) sent.push("user-agent", "node");
  if (given["accept-encoding"] === undefined) sent.push("accept-encoding", `${secure ? "br, " : ""}gzip, deflate`);
  sent.push("content-length", `${body.length}`);

  const outgoing = request({
    agent: agents[protocol],
    protocol,
    host: hostname[0] === "[" ? hostname.slice(1, -1) : hostname,
    port: port || (secure ? 443 : 80),
    method,
    path: pathname + search,
    headers: sent,
    // From a flat list, Node does not take the name for TLS. An address is no such name.
    servername: secure && !/^\[|^[\d.]+$/.test(hostname) ? hostname : "",
  });
  signal.addEventListener("abort", () => outgoing.destroy(signal.reason));
  outgoing.on("socket", (socket) => socket.prependOnceListener("data", mendHead));
  if (!outgoing.reusedSocket) {
    const fail = (): void => outgoing.destroy(Object.assign(new Error("Connect Timeout Error"), { code: "ETIMEDOUT" }));
    const timer = setTimeout(fail, CONNECT_MS);
    const clear = (): void => clearTimeout(timer);
    // A test double's socket may never say that it has connected.
    outgoing.on("socket", (socket) => socket.on(secure ? "secureConnect" : "connect", clear));
    outgoing.on("response", clear).on("close", clear);
  }
  const message = await new Promise<IncomingMessage>((resolve, reject) => {
    // It closes with neither a response nor an error only after a 101. Text costs less to make than an error.
    outgoing.on("close", () => reject("it switched to another protocol"));
    outgoing.on("response", resolve).on("error", reject).end(body);
  });
  // A service that answered early may never read the rest, which would keep the process alive.
  if (!outgoing.writableFinished) message.on("end", () => outgoing.writableFinished || outgoing.destroy());
  return responseOf(message);
};

/**
 * A kept connection may have been closed right after its reply, or while the program was busy. Node learns that when it
 * next polls, which is certain between two turns of its loop. Fake timers leave `scheduler.yield` alone.
 */
export async function noticeClosedConnections(): Promise<void> {
  const { scheduler } = builtIn("timers/promises");
  await scheduler.yield();
  await scheduler.yield();
}
