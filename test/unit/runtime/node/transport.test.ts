import { once } from "node:events";
import { brotliCompressSync, deflateRawSync, deflateSync, gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { nodeTransport } from "../../../../lib/runtime/node/index.js";
import { md4 } from "../../../../lib/runtime/node/ntlm/md4.js";
import { caller, failure, listen, STORED, text } from "./support.js";

const encoded = (coding, body) => listen((_, response) => response.setHeader("content-encoding", coding).end(body));

test("keeps its connection, states the length, spells headers as old servers expect, and times the exchange", async () => {
  const { url, requests, sockets } = await listen();
  const call = caller(url);
  const [first, second] = [await call(), await call({ headers: { "Transfer-Encoding": "chunked" } })];
  expect(second.body).toEqual({ id: 7 });
  expect(sockets).toHaveLength(1);
  expect(requests[1].headers["content-length"]).toBe(String(requests[1].body.length));
  expect(requests[1].rawHeaders).toEqual(expect.arrayContaining(["SOAPAction", "Content-Type", "Host"]));
  expect(first.exchange.timings.connectMs).toBeGreaterThan(0);
  expect(second.exchange.timings).toMatchObject({ connectMs: 0, reusedConnection: true });
  expect(second.exchange.timings.waitMs).toBeLessThan(second.exchange.durationMs);
  const once = caller(url, { keepAlive: false });
  await once();
  await once();
  expect(sockets).toHaveLength(3);
});

test.each([
  ["gzip", gzipSync],
  ["X-GZIP", gzipSync],
  ["deflate", deflateSync],
  ["deflate", deflateRawSync],
  ["br", brotliCompressSync],
  ["gzip, br", (body) => brotliCompressSync(gzipSync(body))],
  ["utf-8", (body) => body],
  ["gzip", (body) => body],
])("reads a reply in %s, and caps what it unpacks to (%#)", async (coding, pack) => {
  const call = caller((await encoded(coding, pack(STORED + " ".repeat(1e6)))).url);
  expect((await call()).body).toEqual({ id: 7 });
  await expect(call({ maxReplyBytes: 1e5 })).rejects.toThrow("larger than 100000 bytes");
});

test("tells of damaged compression and of a reply that breaks off", async () => {
  await expect(caller((await encoded("gzip", gzipSync(STORED).subarray(0, 40))).url)()).rejects.toThrow("damaged");
  const broken = await listen((_, response) => response.write("<e:", () => response.destroy()));
  await expect(caller(broken.url)()).rejects.toThrow("The connection broke");
  expect(broken.requests).toHaveLength(1);
});

test("compresses a request only when asked", async () => {
  const { url, requests } = await listen();
  await caller(url, { compressReplies: false })();
  await caller(url, { compressRequests: true })();
  expect(requests[0].headers["accept-encoding"]).toBe("identity");
  expect(text(gunzipSync(requests[1].body))).toBe(text(requests[0].body));
  expect(requests[1].headers["content-encoding"]).toBe("gzip");
});

test("returns cookies to their path, when asked, and masks them with the credentials", async () => {
  const { url, requests } = await listen((_, response) =>
    response.setHeader("set-cookie", ["sid=s3cret; Path=/", "b=2; Path=/else", "c=3; Max-Age=0"]).end(STORED),
  );
  const [call, plain] = [caller(url, { cookies: true, auth: { bearer: "s3cret" } }), caller(url)];
  await call();
  const { exchange } = await call({ headers: { cookie: "own=1" } });
  expect(requests[1].headers).toMatchObject({ cookie: "own=1; sid=s3cret", authorization: "Bearer s3cret" });
  expect(exchange.request.headers).toMatchObject({ cookie: "***", authorization: "***" });
  expect(JSON.stringify(exchange)).not.toContain("s3cret");
  await plain();
  await plain();
  expect(requests[3].headers.cookie).toBeUndefined();
});

test("follows no redirect of a call to another origin", async () => {
  const other = await listen();
  const { url } = await listen((_, response) => response.writeHead(307, { location: other.url }).end());
  await expect(caller(url, { auth: { username: "a", password: "b" } })()).rejects.toThrow("not followed");
  expect(other.sockets).toEqual([]);
});

test("a timeout closes the connection, also in a TLS handshake", async () => {
  const { url, server, sockets } = await listen(() => {});
  server.on("clientError", () => {});
  for (const endpoint of [url, url.replace("http", "https")]) {
    expect(await failure(caller(endpoint)({ timeoutMs: 500 }))).toMatchObject({ kind: "timeout" });
  }
  await Promise.all(sockets.map((socket) => socket.closed || once(socket, "close")));
});

test("refuses a token that would add a header, without quoting it", () => {
  expect(() => caller("", { auth: { bearer: "a\r\nX: s3cret" } })).toThrow(/^The HTTP header "authorization" has/);
});

test.each([
  ["", "31d6cfe0d16ae931b73c59d7e0c089c0"],
  ["abc", "a448017aaf21d8525fc10ae87aa6729d"],
  ["1234567890".repeat(8), "e33b4ddc9c38f2199c3e7b164fcc0536"],
])("MD4 gives RFC 1320's value for %j", (message, digest) => {
  expect(md4(Buffer.from(message)).toString("hex")).toBe(digest);
});

test("NTLM sends the body once to a service that wants no sign-in, and tells of a closed connection", async () => {
  const auth = { ntlm: { username: "a", password: "b" } };
  const open = await listen();
  await caller(open.url, { auth })();
  expect(open.requests.map(({ body }) => body.length > 0)).toEqual([false, true]);
  const refusing = (connection) =>
    listen((_, response) => response.writeHead(401, { connection, "www-authenticate": "NTLM AAAA" }).end());
  await expect(caller((await refusing("close")).url, { auth })()).rejects.toThrow("Turn keep-alive on");
  await expect(caller((await refusing("keep-alive")).url, { auth })()).rejects.toThrow("not NTLM");
});

test("NTLM goes under the name Negotiate where only that is offered, and signs in again when a server forgets", async () => {
  const challenge = Buffer.concat([Buffer.from("NTLMSSP\0\x02"), Buffer.alloc(23)]).toString("base64");
  const stepOf = ({ headers }) => headers.authorization?.replace(/ (.*)/, (_, token) => atob(token).charCodeAt(8));
  const { url, requests, sockets } = await listen((request, response) => {
    const step = stepOf(request);
    if (step === "Negotiate3") response.end(STORED);
    else
      response
        .writeHead(401, { "www-authenticate": step === "Negotiate1" ? `Negotiate ${challenge}` : "Negotiate" })
        .end();
  });
  const call = caller(url, { auth: { ntlm: { username: "a", password: "b" } } });
  await call();
  await call();
  const steps = ["NTLM1", "Negotiate1", "Negotiate3"];
  expect(requests.map(stepOf)).toEqual([...steps, undefined, ...steps]);
  expect(sockets).toHaveLength(1);
});

test("a header of the request cannot split into two", async () => {
  const { url, requests } = await listen();
  const request = { method: "GET", url, headers: { a: "1\r\nB: 2" }, body: new Uint8Array() };
  await expect(nodeTransport()(request, { signal: new AbortController().signal })).rejects.toThrow("Invalid character");
  expect(requests).toEqual([]);
});
