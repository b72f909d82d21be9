import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { createGzip } from "node:zlib";
import { describe, expect, test } from "vitest";
import { createClient, retry, streamReply } from "../../../../lib/runtime/index.js";
import { nodeTransport } from "../../../../lib/runtime/node/index.js";
import { drain, entry, feed, feedOf, inPieces, reply } from "./feed.js";
import { failure, serve } from "./support.js";

const client = createClient(feed.services[0]);
const [HEAD, TAIL] = feedOf("|", { header: "<f:Cursor>next</f:Cursor>" }).split("|");
const BUSY =
  "<e:Fault><faultcode>e:Server</faultcode><faultstring>Busy</faultstring><detail><f:Busy>3</f:Busy></detail></e:Fault>";
const XML = { "content-type": "text/xml" };
const entries = (options) => streamReply(client.List, {}, "entry", options);
const from = (xml, options?) => entries({ transport: inPieces(Buffer.from(xml)), ...options });

/** A service that sends one item, and then waits. `reached` gives its response and the end of its connection. */
async function stalling(gzip = false) {
  let resolve: (reached: object) => void;
  const reached = new Promise((settle) => {
    resolve = settle;
  });
  const endpoint = await serve((_, response) => {
    response.writeHead(200, { ...XML, ...(gzip && { "content-encoding": "gzip" }) });
    const out = gzip ? createGzip({ flush: 2 }) : response;
    if (gzip) out.pipe(response);
    out.write(HEAD + entry(1));
    resolve({ out, response, closed: new Promise((closed) => response.socket.on("close", closed)) });
  });
  return { endpoint, reached };
}

describe.each([
  ["the default transport", {}],
  ["fetch", { fetch: (url, init) => fetch(url, init) }],
  ["nodeTransport", { transport: nodeTransport() }],
])("over %s", (_, way) => {
  test.each([false, true])("an item comes before the reply ends, and a break hangs up (gzip: %s)", async (gzip) => {
    const first = await stalling(gzip);
    const stream = entries({ ...way, endpoint: first.endpoint });
    expect(await stream.headers()).toEqual({ Cursor: "next" });
    const ids = [];
    for await (const { id } of stream)
      if (ids.push(id) === 1) (await first.reached).out.end(`${entry(2)}<total>2</total>${TAIL}`);
    expect(ids).toEqual([1, 2]);
    expect(await stream.response()).toMatchObject({
      body: { entry: [], total: 2 },
      warnings: [],
      readWhole: undefined,
    });

    const second = await stalling(gzip);
    for await (const _ of entries({ ...way, endpoint: second.endpoint })) break;
    await (await second.reached).closed;
  });

  test("an abort, a silence and a broken connection each end the loop with their error", async () => {
    const controller = new AbortController();
    const cases = [
      ["AbortError", { signal: controller.signal }, () => setImmediate(() => controller.abort())],
      ["TimeoutError", { timeoutMs: 400 }, () => undefined],
      ["TransportError", {}, (response) => response.destroy()],
    ];
    for (const [name, options, act] of cases) {
      const { endpoint, reached } = await stalling();
      const items = entries({ ...way, endpoint, ...options })[Symbol.asyncIterator]();
      expect((await items.next()).value).toEqual({ id: 1 });
      const { response, closed } = await reached;
      act(response);
      expect(await failure(items.next())).toMatchObject({ name, exchange: { request: { url: endpoint } } });
      await closed;
    }
  });

  test("a reader that waits holds the service back, and does not time out", async () => {
    const { endpoint, reached } = await stalling();
    const items = entries({ ...way, endpoint, timeoutMs: 400 })[Symbol.asyncIterator]();
    await items.next();
    const { response } = await reached;
    const piece = `<entry><id>2</id><title>${"a".repeat(1e6)}</title></entry>`;
    let megabytes = 0;
    do response.write(piece);
    while (++megabytes < 100 && (await Promise.race([once(response, "drain"), sleep(450)])));
    expect(megabytes).toBeLessThan(50);
    response.end(TAIL);
    expect((await drain({ [Symbol.asyncIterator]: () => items })).items).toHaveLength(megabytes);
  });

  test("faults and HTTP errors are those of an ordinary call, and can be retried", async () => {
    const answers = [];
    const endpoint = await serve((_, response) => {
      const [status, body] = answers.shift();
      response.writeHead(status, XML).end(body);
    });
    const options = { ...way, endpoint };
    for (const answer of [
      [500, reply(BUSY)],
      [200, reply(BUSY)],
      [404, feedOf(entry(1))],
      [200, "<html>Sign in</html>"],
      [200, ""],
    ]) {
      answers.push(answer, answer);
      const { name, message, status, detail } = await failure(client.List({}, options));
      const { items, error } = await drain(entries(options));
      expect([items, error.name, error.message, error.status, error.detail]).toEqual([
        [],
        name,
        message,
        status,
        detail,
      ]);
    }
    answers.push([503, ""], [200, feedOf(entry(1))]);
    expect(await drain(entries({ ...options, interceptors: [retry({ delayMs: 1 })] }))).toEqual({ items: [{ id: 1 }] });
  });
});

test.each([
  ["a fault", `${HEAD}${entry(1)}</f:Feed>${BUSY}</e:Body></e:Envelope>`, {}, { name: "SoapFault", detail: 3 }],
  ["an early end", `${HEAD}${entry(1)}<entry><id>2`, {}, /cut short.*before <id> is closed/],
  ["broken XML", `${HEAD}${entry(1)}\n<entry></id>${TAIL}`, {}, /cannot be read \(line 2, column 8\)/],
  [
    "a warning under strictReplies",
    feedOf(entry(1) + entry("x")),
    { strictReplies: true },
    { name: "ValidationError", direction: "reply" },
  ],
  [
    "an item past maxReplyBytes",
    feedOf(entry(1) + entry("1".repeat(2000))),
    { maxReplyBytes: 999 },
    /One item.*raise maxReplyBytes/,
  ],
  ["a reference", feedOf(`${entry(1)}<entry href="#ref1"/>`), {}, /cannot be streamed: it has multi-reference values/],
])("%s comes after the items before it", async (_, xml, options, expected) => {
  const stream = from(xml, options);
  const { items, error } = await drain(stream);
  expect(items).toEqual([{ id: 1 }]);
  expect(error).toMatchObject(expected instanceof RegExp ? { message: expect.stringMatching(expected) } : expected);
  expect(await failure(stream.response())).toBe(error);
});

test("maxReplyBytes bounds what is held, and warnings are bounded too", async () => {
  const stream = from(feedOf(`${entry("x")}\n`.repeat(1200)), { maxReplyBytes: 999 });
  expect((await drain(stream)).items).toHaveLength(1200);
  const { warnings } = await stream.response();
  expect(warnings).toHaveLength(1001);
  expect(warnings[999]).toMatchObject({ path: "/Envelope/Body/Feed/entry[1000]/id", line: 1000 });
  expect(warnings[1000].message).toMatch(/^200 further warnings/);
});

test("a reply that can only be read whole still gives its items, up to maxReplyBytes", async () => {
  const referring = reply(
    '<f:archiveResponse><entries enc:arrayType="f:Entry[1]"><i href="#a"/></entries></f:archiveResponse><m id="a"><id>1</id></m>',
  );
  const hooked = { transport: inPieces(Buffer.from(feedOf(entry(1)))), envelopeHooks: [{ incoming: (xml) => xml }] };
  for (const [method, path, options, reason] of [
    [client.archive, "entries", { transport: inPieces(Buffer.from(referring)) }, "it has multi-reference values"],
    [client.List, "entry", hooked, "an envelope hook must see all of it"],
  ]) {
    const stream = streamReply(method, {}, path, options);
    expect(await drain(stream)).toEqual({ items: [{ id: 1 }] });
    expect((await stream.response()).readWhole).toBe(reason);
    const { error } = await drain(
      streamReply(method, {}, path, {
        ...options,
        maxReplyBytes: referring.indexOf("</entries>") - (options === hooked ? 100 : -20),
      }),
    );
    expect(error.message).toContain(`cannot be streamed, since ${reason}`);
  }
});

test.each([
  [client.List, "entyr", 'the reply has no element "entyr". Did you mean "entry"?'],
  [client.List, "pinned.row", '"pinned" has no element "row". It has "entry".'],
  [client.List, "total", '"total" does not repeat.'],
  [client.List, "pinned", '"pinned" does not repeat. Name an element that does, such as "pinned.entry".'],
  [client.List, undefined, "give the path of a repeating element"],
  [client.Ping, "entry", "the operation has no reply."],
  [client.List.withResponse, "entry", "takes a method of a client"],
])("a wrong path is refused before anything is sent: %#", (method, path, message) => {
  expect(() => streamReply(method, {}, path)).toThrow(message);
});
