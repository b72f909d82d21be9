import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { compile, createClient, createHandler, SoapFault } from "../../../../lib/index.js";

const contract = await compile(["test/unit/runtime/soap/depot.wsdl"]);
const [service] = contract.services;
const NS = { "1.1": "http://schemas.xmlsoap.org/soap/envelope/", "1.2": "http://www.w3.org/2003/05/soap-envelope" };
const TYPE = { "1.1": "text/xml", "1.2": "application/soap+xml" };
const WSA = "http://www.w3.org/2005/08/addressing";
const STORE = "<d:Store><d:id>1</d:id></d:Store>";
const echo = { Store: (input) => input };

const clientOf = (handler, options = {}) =>
  createClient(service, { fetch: (url, init) => handler(new Request(url, init)), ...options });
const envelope = (body, header = "", version = "1.1") =>
  `<e:Envelope xmlns:e="${NS[version]}" xmlns:d="urn:depot" xmlns:a="${WSA}"><e:Header>${header}</e:Header><e:Body>${body}</e:Body></e:Envelope>`;

async function post(body, { version = "1.1", headers = {}, handler = createHandler(service, echo) } = {}) {
  const init = { method: "POST", body, headers: { "content-type": TYPE[version], ...headers } };
  const response = await handler(new Request("http://127.0.0.1/depot", init));
  const text = await response.text();
  const code = /<(?:faultcode|soap:Value)[^>]*>\w+:(\w+)/.exec(text)?.[1];
  return { status: response.status, code, text, type: response.headers.get("content-type")?.split(";")[0] };
}

describe.each([
  ["Depot11", "1.1"],
  ["Depot12", "1.2"],
])("%s", (port, version) => {
  const [sender, receiver, senderStatus] = version === "1.1" ? ["Client", "Server", 500] : ["Sender", "Receiver", 400];
  const role = version === "1.1" ? "e:actor" : "e:role";

  test("passes headers both ways", async () => {
    const handler = createHandler(service, {
      Store({ id }, { soapHeaders, reply, soapVersion }) {
        reply.soapHeaders.Session = { token: `${soapHeaders.Session.token}!` };
        reply.headers.set("x-depot", "north");
        return { id: id + 1, note: soapVersion };
      },
    });
    const options = { port, soapHeaders: { Session: { token: "t" } }, mustUnderstand: ["Session"] };
    expect(await clientOf(handler).Store.withResponse({ id: 1 }, options)).toMatchObject({
      body: { id: 2, note: version },
      headers: { Session: { token: "t!" } },
      warnings: [],
      exchange: { response: { headers: { "x-depot": "north" } } },
    });
  });

  test("throws declared faults", async () => {
    const Store = ({ id }, { fault }) => {
      throw fault("Full", { free: 2n ** 60n }, id ? { code: "Client", reason: "No room." } : {});
    };
    const client = clientOf(createHandler(service, { Store }), { port });
    await expect(client.Store({ id: 1 })).rejects.toMatchObject({
      code: `{${NS[version]}}${sender}`,
      reason: "No room.",
      faultName: "Full",
      detail: { free: 2n ** 60n },
      exchange: { response: { status: senderStatus } },
    });
    await expect(client.Store({ id: 0 })).rejects.toMatchObject({ exchange: { response: { status: 500 } } });
  });

  test.each([
    ["an exception", () => Promise.reject(new Error("secret"))],
    ["an invalid reply", () => ({ id: "secret" })],
    ["an invalid fault", (_, { fault }) => Promise.reject(fault("Full", { free: "secret" }))],
    [
      "another service's fault",
      () => Promise.reject(new SoapFault({ code: "Client", reason: "secret" }, { exchange: {} })),
    ],
  ])("hides %s", async (_, Store) => {
    const onError = vi.fn();
    const handler = createHandler(service, { Store }, { onError });
    const answer = await post(envelope(STORE, "", version), { version, handler });
    expect(answer).toMatchObject({ status: 500, code: receiver, type: TYPE[version] });
    expect(answer.text).not.toContain("secret");
    expect(onError.mock.calls).toMatchObject([[{ message: expect.stringContaining("secret") }, { name: "Store" }]]);
  });

  test("answers MTOM with MTOM", async () => {
    const file = [new Uint8Array([0, 255, 13, 10]), new Uint8Array(0)];
    const reply = await clientOf(createHandler(service, echo)).Store.withResponse(
      { id: 1, file },
      { port, mtom: true },
    );
    expect(reply.body).toEqual({ id: 1, file });
    expect(reply.exchange.response.headers["content-type"]).toContain("application/xop+xml");
  });

  test.each([
    ["nothing", "", "empty"],
    ["no XML", "{}", "is this XML"],
    ["a cut document", envelope(STORE, "", version).slice(0, -5), "line 1"],
    ["a DOCTYPE", `<!DOCTYPE a>${envelope(STORE, "", version)}`, "DOCTYPE"],
    ["an unknown operation", envelope("<d:Stor/>", "", version), "Did you mean {urn:depot}Store"],
    ["an invalid value", envelope("<d:Store><d:id>x</d:id></d:Store>", "", version), "/Envelope/Body/Store/id"],
    ["an invalid header", envelope(STORE, "<d:Session/>", version), "/Envelope/Header/Session"],
    ["a bad flag", envelope(STORE, '<d:X e:mustUnderstand="yes"/>', version), "Write 1 or 0"],
  ])("refuses %s", async (_, body, words) => {
    const text = expect.stringContaining(words);
    expect(await post(body, { version })).toEqual({ status: senderStatus, code: sender, type: TYPE[version], text });
  });

  test("understands only what is declared, listed or meant for others", async () => {
    const send = (attributes, options) =>
      post(envelope(STORE, `<d:Trace e:mustUnderstand="1" ${attributes}/>`, version), {
        version,
        handler: createHandler(service, echo, options),
      });
    const refused = await send("");
    expect(refused).toMatchObject({ status: 500, code: "MustUnderstand" });
    expect(refused.text.includes('qname="h:Trace"')).toBe(version === "1.2");
    expect((await send(`${role}="urn:other"`)).status).toBe(200);
    expect((await send(`${role}="urn:other"`, { roles: ["urn:other"] })).code).toBe("MustUnderstand");
    expect((await send("", { understands: ["{urn:depot}Trace"] })).status).toBe(200);
    expect((await post(envelope(STORE, `<d:Session ${role}="urn:other"/>`, version), { version })).status).toBe(200);
  });
});

test("answers a wrong version with the supported ones", async () => {
  const unknown = await post(envelope(STORE).replace(NS["1.1"], "urn:soap:9"), { version: "1.2" });
  expect(unknown).toMatchObject({ status: 500, code: "VersionMismatch", type: TYPE["1.2"] });
  expect(unknown.text.match(/SupportedEnvelope /g)).toHaveLength(2);
  const handler = createHandler({ ...service, ports: service.ports.slice(0, 1) }, echo);
  const newer = await post(envelope(STORE, "", "1.2"), { version: "1.2", handler });
  expect(newer).toMatchObject({ status: 500, code: "VersionMismatch", type: "text/xml" });
});

test("routes overloads, several parts, encoded and MIME messages to one function", async () => {
  const tree = { tree: { name: "oak", left: null } };
  const names = [];
  const client = clientOf(
    createHandler(service, (input, { name }) => {
      names.push(name);
      return { swap: input, Pair: {}, Notify: undefined, grow: tree, find: tree, find$2: tree }[name];
    }),
  );
  const photo = { name: "a", photo: new Uint8Array([1, 2]) };
  expect(await client.grow({ name: "oak" })).toEqual(tree);
  await client.find$2({ id: 1 });
  await client.find({ name: "oak" });
  expect(await client.swap(photo)).toEqual(photo);
  await client.Pair({ count: 1, label: "a" });
  const { response } = (await client.Notify.withResponse({})).exchange;
  expect([response.status, response.body.length]).toEqual([202, 0]);
  expect(names).toEqual(["grow", "find$2", "find", "swap", "Pair", "Notify"]);
});

test("the action decides between equal bodies, and must not name another operation", async () => {
  const [port] = service.ports;
  const operations = [...port.operations, { ...port.operations[0], name: "Keep", soapAction: "urn:keep" }];
  const handler = createHandler({ ...service, ports: [{ ...port, operations }] }, (_, { name }) => new Response(name));
  const send = (body, soapaction) => post(envelope(body), { handler, headers: { soapaction } });
  expect((await send(STORE, '"urn:keep"')).text).toBe("Keep");
  expect((await send(STORE, "urn:unknown")).text).toBe("Store");
  expect((await send("<d:Notify/>", '"urn:keep"')).code).toBe("Client");
});

test("relates a reply to its request, and sends none elsewhere", async () => {
  const send = (more, action = "urn:depot/Store") =>
    post(envelope(STORE, `<a:Action e:mustUnderstand="1">${action}</a:Action><a:MessageID>urn:m</a:MessageID>${more}`));
  const { text } = await send("");
  expect(text).toMatch(/>urn:depot\/StoreResponse<.*RelatesTo[^>]*>urn:m</);
  const replyTo = (address) => send(`<a:ReplyTo><a:Address>${address}</a:Address></a:ReplyTo>`);
  expect((await replyTo("http://127.0.0.1:9/")).code).toBe("OnlyAnonymousAddressSupported");
  expect((await replyTo(`${WSA}/none`)).status).toBe(202);
  expect(await send("", "urn:other")).toMatchObject({
    code: "ActionNotSupported",
    text: expect.stringContaining("urn:m"),
  });
});

test("gives a plain value where a simple one has an xsi:type", async () => {
  const Store = vi.fn((input) => input);
  const types = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:x="http://www.w3.org/2001/XMLSchema"';
  const body = envelope(`<d:Store ${types}><d:id i:type="x:short">1</d:id></d:Store>`);
  await post(body, { handler: createHandler(service, { Store }) });
  expect(Store.mock.calls[0][0]).toEqual({ id: 1 });
});

test("reads and writes gzip, within its limit", async () => {
  const body = envelope(`<d:Store><d:id>1</d:id><d:note>${"a".repeat(5000)}</d:note></d:Store>`);
  const headers = { "content-type": "text/xml", "content-encoding": "gzip", "accept-encoding": "br, gzip;q=0.5" };
  const request = new Request("http://127.0.0.1/", { method: "POST", body: gzipSync(body), headers });
  const response = await createHandler(service, echo)(request);
  expect(gunzipSync(await response.arrayBuffer()).toString()).toContain("a".repeat(5000));
  const handler = createHandler(service, echo, { maxRequestBytes: 2000 });
  expect(await post(body, { handler })).toMatchObject({ status: 413, code: "Client" });
  expect(await post(gzipSync(body), { handler, headers })).toMatchObject({ status: 413, code: "Client" });
  expect(await post("plain", { headers })).toMatchObject({ status: 400, code: "Client" });
  expect(await post(body, { headers: { "content-encoding": "zstd" } })).toMatchObject({ status: 415 });
  expect(await post(body, { headers: { "content-type": "text/plain" } })).toMatchObject({ status: 415 });
});

test("says which operation is not implemented", async () => {
  expect(await post(envelope("<d:Notify/>"))).toMatchObject({
    code: "Server",
    text: expect.stringContaining("Notify"),
  });
});
