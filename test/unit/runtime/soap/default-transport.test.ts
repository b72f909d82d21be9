import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { once } from "node:events";
import { createServer, type Socket } from "node:net";
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { expect, onTestFinished, test, vi } from "vitest";
import { utf8 } from "../../../../lib/runtime/http/bytes.js";
import { nodeTransport } from "../../../../lib/runtime/node/index.js";
import { createClient, fetchTransport } from "../../../../lib/runtime/soap/index.js";
import { depot, STORED, serve, text } from "./support.js";

const DISPATCHER = Symbol.for("undici.globalDispatcher.1");
const call = (options) => createClient(depot.services[0]).Store.withResponse({ id: 1, note: "é" }, options);

/** Answers each request with the same bytes, and keeps the requests' bytes. */
async function serveRaw(reply) {
  const requests = [];
  const server = createServer((socket) => {
    let request = "";
    socket.on("error", () => {});
    socket.on("data", (piece) => {
      request += piece;
      if (!request.endsWith("Envelope>")) return;
      requests.push(request);
      socket.end(reply);
    });
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close());
  return { requests, endpoint: `http://127.0.0.1:${server.address().port}/a b?c=d#e` };
}

const raw = (head, body = STORED, length = body.length) =>
  Buffer.concat([
    Buffer.from(`HTTP/1.1 ${head}\r\nConnection: close\r\nContent-Length: ${length}\r\n\r\n`, "latin1"),
    Buffer.from(body),
  ]);
const shown = ({ response }) => response && { ...response, body: [response.body.constructor, text(response.body)] };
const coded = (coding, body) => raw(`200 OK\r\nContent-Encoding: ${coding}`, body);

test.each(
  Object.entries({
    "repeated headers": raw("200 Fine\r\nSet-Cookie: a=1\r\nX-A: é\r\nset-cookie: b=2\r\nETag: 1\r\nETag: 2"),
    "no length": `HTTP/1.0 200 OK\r\n\r\n${STORED}`,
    chunks: `HTTP/1.1 200 OK\r\nConnection: close\r\nTransfer-Encoding: chunked\r\n\r\n${STORED.length.toString(16)}\r\n${STORED}\r\n0\r\n\r\n`,
    "a large body": raw("200 OK", STORED.padEnd(500_000)),
    "early hints": Buffer.concat([Buffer.from("HTTP/1.1 103 Early Hints\r\n\r\n"), raw("200 OK")]),
    "bytes after the body": raw("200 OK", `${STORED}stray`, STORED.length),
    "a body cut short": raw("200 OK", STORED, 9999),
    "no body": raw("202 Accepted", ""),
    "a refusal": raw("503 Busy\r\nRetry-After: 1", "Later"),
    "a redirect to elsewhere": raw("307 Moved\r\nLocation: http://127.0.0.2/", ""),
    "bare line feeds": `HTTP/1.1 200 OK\nConnection: close\nContent-Length: ${STORED.length}\n\n${STORED}`,
    "two lengths": raw("200 OK\r\nTransfer-Encoding: chunked", "0\r\n\r\n"),
    "the length twice": raw("200 OK\r\nContent-Length: 5"),
    "no reason": raw("200"),
    "another protocol": "HTTP/1.1 101 Switching\r\nConnection: upgrade\r\nUpgrade: x\r\n\r\n",
    "no HTTP": "220 mail\r\n",
    nothing: "",
    gzip: coded("X-GZIP", gzipSync(STORED)),
    "gzip without its trailer": coded("gzip", gzipSync(STORED).subarray(0, -8)),
    "gzip that is none": coded("gzip", STORED),
    "empty gzip": coded("gzip", ""),
    deflate: coded("deflate", deflateSync(STORED)),
    "raw deflate": coded("deflate", deflateRawSync(STORED)),
    "two codings": coded("gzip, br", brotliCompressSync(gzipSync(STORED))),
    "six codings": coded("br,br,br,br,br,br", STORED),
    "a coding that is none": coded("utf-8", STORED),
  }),
)("the default transport sends and reads as fetch does: %s", async (_, reply) => {
  const { endpoint, requests } = await serveRaw(reply);
  const outcome = (transport) =>
    call({ endpoint, transport, maskSecrets: false, headers: { "Accept-Language": " de ", "X-B": "1" } }).then(
      ({ body, exchange }) => ({ body, response: shown(exchange) }),
      (error) => ({ kind: error.kind, response: shown(error.exchange) }),
    );
  expect(await outcome(undefined)).toStrictEqual(await outcome(fetchTransport()));
  expect(requests).toEqual([requests[1], requests[0]]);
});

// Whether fetch takes these depends on Node's version.
test("folded headers and spaces in their names do not spoil a reply, and its body is left alone", async () => {
  const body = `${STORED}\r\n<!--\r\n a b : c\r\n d\r\n-->`;
  const { endpoint } = await serveRaw(raw("200 OK\r\nX-A: one;\r\n\t two\r\nX B: 2\r\nX-C : 3", body));
  const { response } = (await call({ endpoint })).exchange;
  expect(response.headers).toMatchObject({ "x-a": "one; two", "x-b": "2", "x-c": "3" });
  expect(text(response.body)).toBe(body);
});

test.each([
  ["by default", undefined],
  ["by nodeTransport", nodeTransport()],
])(
  "a connection that the service closed without a word is not used again %s, also under fake timers",
  async (_, transport) => {
    const { endpoint } = await serveRaw(`HTTP/1.1 200 OK\r\nContent-Length: ${STORED.length}\r\n\r\n${STORED}`);
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    for (let count = 0; count < 4; count++)
      expect((await call({ endpoint, transport })).exchange.response.status).toBe(200);
  },
);

test.each([
  ["answers before it has read the request", "HTTP/1.1 401 No\r\nContent-Length: 0\r\n\r\n", 30_000_000],
  [
    "stalls in a compressed reply that is too large",
    Buffer.concat([
      Buffer.from("HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\nContent-Length: 99999\r\n\r\n"),
      gzipSync(" ".repeat(1_000_000)).subarray(0, -8),
    ]),
    1,
  ],
])("the connection is closed where a service %s", async (_, reply, length) => {
  const server = createServer((socket) => {
    socket.on("error", () => {}).once("data", () => socket.pause().write(reply));
    socket.unref();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());
  let outgoing: Socket;
  const watch = ({ socket }) => {
    outgoing = socket;
  };
  subscribe("net.client.socket", watch);
  onTestFinished(() => void unsubscribe("net.client.socket", watch));
  const options = { endpoint: `http://127.0.0.1:${server.address().port}/`, maxReplyBytes: 1000 };
  const calling = createClient(depot.services[0]).Store({ id: 1, note: "x".repeat(length) }, options);
  await expect(calling).rejects.toThrow(/401|larger than/);
  await vi.waitFor(() => expect(outgoing.destroyed).toBe(true));
});

test("calls share a connection and pass fetch by, until the program replaces, routes or traces it", async () => {
  const sockets = new Set();
  const endpoint = await serve((request, response) => {
    sockets.add(request.socket);
    response.end(STORED);
  });
  await call({ endpoint, transport: fetchTransport() });
  const stock = globalThis[DISPATCHER];
  const Agent = stock.constructor;
  const dispatched = vi.spyOn(Agent.prototype, "dispatch");
  onTestFinished(() => {
    dispatched.mockRestore();
    globalThis[DISPATCHER] = stock;
  });
  const usesFetch = async (options) => {
    dispatched.mockClear();
    await call({ endpoint, ...options });
    return dispatched.mock.calls.length > 0;
  };
  sockets.clear();
  expect([await usesFetch(), await usesFetch(), await usesFetch(), sockets.size]).toEqual([false, false, false, 1]);
  expect(await usesFetch({ headers: { Connection: "close" } })).toBe(true);

  const replaced = vi.spyOn(globalThis, "fetch");
  expect(await usesFetch()).toBe(true);
  replaced.mockRestore();
  const trace = () => {};
  subscribe("undici:request:create", trace);
  expect(await usesFetch()).toBe(true);
  unsubscribe("undici:request:create", trace);
  for (const own of [new Agent({ connect: { timeout: 500 } }), stock.compose((next) => (a, b) => next(a, b))]) {
    globalThis[DISPATCHER] = own;
    expect(await usesFetch()).toBe(true);
  }
  globalThis[DISPATCHER] = stock;
  expect(await usesFetch()).toBe(false);
});

test.each(["", "abc", "é", "aé", "😀", "abc😀", "a\ud800b", "€".repeat(9)])(
  "%j has the same UTF-8 either way",
  (text) => {
    expect(utf8(text)).toEqual(new TextEncoder().encode(text));
  },
);
