import { createServer } from "node:net";
import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { AbortError, createClient, TimeoutError, TransportError } from "../../../../lib/runtime/soap/index.js";
import { depot, envelope, failure, offline, STORED, serve } from "./support.js";

const store = (options) => createClient(depot.services[0]).Store({ id: 1, note: "é" }, options);

test("a request has a Content-Length, and replies may be compressed", async () => {
  for (const [coding, compress] of Object.entries({ gzip: gzipSync, deflate: deflateSync, br: brotliCompressSync })) {
    let lengths = [];
    const endpoint = await serve((request, response, body) => {
      lengths = [Number(request.headers["content-length"]), body.length];
      response.writeHead(200, { "content-encoding": coding }).end(compress(`\r\n\r\n<?xml version="1.0"?>${STORED}`));
    });
    expect(await store({ endpoint })).toEqual({ id: 7 });
    expect(lengths[0]).toBe(lengths[1]);
  }
});

test("the cap on a reply's size counts bytes after decompression", async () => {
  const endpoint = await serve((_, response) =>
    response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync(Buffer.alloc(5e6))),
  );
  const error = await failure(store({ endpoint, maxReplyBytes: 100_000 }));
  expect(error).toBeInstanceOf(TransportError);
  expect(error.message).toContain("maxReplyBytes");
  expect(error.exchange.request.url).toBe(endpoint);
});

test("the timeout covers a reply that stalls halfway, and a transport that ignores its signal", async () => {
  const endpoint = await serve((_, response) => response.write("<"));
  for (const options of [{ endpoint }, { transport: () => new Promise(() => {}) }]) {
    const error = await failure(store({ ...options, timeoutMs: 50 }));
    expect(error).toBeInstanceOf(TimeoutError);
    expect(error.exchange.request.method).toBe("POST");
  }
});

test("either signal aborts a call, and an aborted one sends nothing", async () => {
  const controller = new AbortController();
  const endpoint = await serve(() => controller.abort("enough"));
  const error = await failure(store({ endpoint, signal: controller.signal }));
  expect(error).toBeInstanceOf(AbortError);
  expect(error.cause).toBe("enough");
  const { client, sent } = offline(STORED, { signal: controller.signal });
  await expect(client.Store({ id: 1 }, { signal: new AbortController().signal })).rejects.toBeInstanceOf(AbortError);
  expect(sent).toEqual([]);
});

test("a network failure says what to change", async () => {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  await expect(store({ endpoint: `http://127.0.0.1:${port}/` })).rejects.toThrow("Nothing listens there");
  const endpoint = await serve((request) => request.socket.destroy());
  await expect(store({ endpoint })).rejects.toThrow("The connection broke");
  await expect(store({ endpoint: endpoint.replace("http", "https") })).rejects.toThrow("does not speak TLS");
});

test("a redirect is followed as a POST within the origin, and never beyond it", async () => {
  let strangers = 0;
  const other = await serve((_, response) => response.end(`${strangers++}`));
  const endpoint = await serve(({ url, method }, response, body) => {
    const location = { "/": "/new", "/away": other, "/loop": "/loop" }[url];
    if (location) response.writeHead(302, { location }).end();
    else response.end(method === "POST" && body.includes("Store") ? STORED : "");
  });
  expect(await store({ endpoint })).toEqual({ id: 7 });
  await expect(store({ endpoint: `${endpoint}away`, auth: { bearer: "b" } })).rejects.toThrow(`redirect to ${other}`);
  await expect(store({ endpoint: `${endpoint}loop` })).rejects.toMatchObject({ status: 302 });
  expect(strangers).toBe(0);
});

test.each([
  [{ status: 401, headers: { "www-authenticate": "NTLM" } }, "asks for NTLM"],
  [{ status: 200 }, "with no body"],
  [{ status: 500, body: STORED }, "holds no fault"],
  [{ body: '{"error":"quota"}' }, '{"error":"quota"}'],
  [{ body: "<html><style>a{}</style><p>Sign in</p></html>" }, 'a web page that is not SOAP: "Sign in"'],
  [{ body: '<definitions xmlns="http://schemas.xmlsoap.org/wsdl/"/>' }, "with a WSDL"],
  [{ body: STORED.slice(0, -5) }, "cannot be read (line 1"],
  [{ body: `<!DOCTYPE a>${STORED}` }, "DOCTYPE"],
  [{ body: envelope("</e:Body><e:Body>") }, "more than one Body"],
])("what is not SOAP is a transport error that says what came: %#", async (reply, message) => {
  const error = await failure(offline(reply).client.Store({ id: 1 }));
  expect(error).toBeInstanceOf(TransportError);
  expect(error.message).toContain(message);
});

test("users' text cannot add an HTTP header", async () => {
  const { client, sent } = offline();
  await expect(client.Store({ id: 1 }, { headers: { a: "1\r\nb: 2" } })).rejects.toMatchObject({ kind: "usage" });
  await client.Store({ id: 1 }, { soapAction: 'é"\r\n' });
  expect(sent.map(({ headers }) => headers.soapaction)).toEqual(['"%C3%A9\\"%0D%0A"']);
});
