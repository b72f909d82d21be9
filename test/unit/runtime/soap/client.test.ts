import { expect, test } from "vitest";
import { SoapstoneError } from "../../../../lib/runtime/errors.js";
import { InvalidMessageError, logging, retry, SoapFault } from "../../../../lib/runtime/soap/index.js";
import { envelope, failure, offline, S11, S12, STORED, section, shape, text } from "./support.js";

const WSA = "http://www.w3.org/2005/08/addressing";
const LOGGED_IN = envelope("<d:LoggedIn><d:token>t0k3n</d:token></d:LoggedIn>");
const names = (nodes) => nodes.map(({ name }) => name);
const fault = (detail) => ({
  status: 500,
  body: envelope(
    `<e:Fault><faultcode>e:Client</faultcode><faultstring>No</faultstring><detail>${detail}</detail></e:Fault>`,
  ),
});

test("a call goes to the first port that has the operation, or to the one named", async () => {
  const { client, sent } = offline();
  expect(await client.Store({ id: 1 })).toEqual({ id: 7 });
  await client.Store({ id: 1 }, { port: "Depot12" });
  expect(sent.map(({ url, headers }) => [url, headers])).toEqual([
    ["http://127.0.0.1:9/11", { "content-type": "text/xml; charset=utf-8", soapaction: '"urn:depot/Store"' }],
    ["http://127.0.0.1:9/12", { "content-type": 'application/soap+xml; charset=utf-8; action="urn:depot/Store"' }],
  ]);
  await expect(client.Store({ id: 1 }, { port: "Forest" })).rejects.toThrow("Use one of: Depot11, Depot12");
  expect(() => offline(STORED, { port: "Depot" })).toThrow('no port "Depot"');
  await expect(client.Store({ id: 1 }, { endpoint: "REPLACE_ME" })).rejects.toMatchObject({ kind: "usage" });
});

test("calls at once keep their own options and replies", async () => {
  const { client } = offline(
    async ({ url, headers }) => {
      await new Promise((resolve) => setTimeout(resolve, 20 - Number(headers.n)));
      return envelope(`<d:Stored><d:id>${headers.n}</d:id><d:note>${url}</d:note></d:Stored>`);
    },
    { headers: { N: "0" } },
  );
  const items = Array.from({ length: 20 }, (_, id) => ({ id, note: `http://127.0.0.1:9/${id}` }));
  const calls = items.map(({ id, note }) => client.Store({ id }, { endpoint: note, headers: { n: `${id}` } }));
  expect(await Promise.all(calls)).toEqual(items);
});

test("several parts, no parts, one-way and overloaded operations", async () => {
  const { client, sent } = offline(envelope(""));
  expect(await client.Pair.withResponse({ label: "a", count: 1 })).toMatchObject({ body: {}, warnings: [] });
  expect(names(section(sent[0].xml, "Body"))).toEqual(["{urn:depot}Count", "{urn:depot}Label"]);
  expect(
    names(section(await client.Pair.buildEnvelope({ label: "", count: 1 }, { port: "Depot12" }), "Body", S12)),
  ).toHaveLength(2);
  expect(await client.Notify()).toBeUndefined();
  expect(section(await client.find$2.buildEnvelope({ id: 3 }), "Body")).toEqual([
    shape('<d:find xmlns:d="urn:depot"><id>3</id></d:find>'),
  ]);
  await expect(offline(fault("")).client.Notify()).rejects.toBeInstanceOf(SoapFault);
  await expect(offline({ status: 404 }).client.Notify()).rejects.toMatchObject({ kind: "transport", status: 404 });
});

test("a client's SOAP header goes only where it is declared, and a call can replace or drop it", async () => {
  const { client } = offline(STORED, { soapHeaders: { Session: { token: "a" } } });
  const headers = async (method, ...call) => section(await method.buildEnvelope(...call), "Header");
  expect(await headers(client.Login, { password: "" })).toEqual([]);
  expect(await headers(client.Store, { id: 1 }, { soapHeaders: { Session: undefined } })).toEqual([]);
  expect(
    await headers(client.Store, { id: 1 }, { soapHeaders: { Session: { token: "b" } }, mustUnderstand: ["Session"] }),
  ).toEqual([shape(`<Session xmlns="urn:depot" xmlns:e="${S11}" e:mustUnderstand="1"><token>b</token></Session>`)]);
  const misspelt = offline(STORED, { soapHeaders: { Sesion: {} } });
  await expect(misspelt.client.Store({ id: 1 })).rejects.toThrow('Did you mean "Session"?');
});

test("raw SOAP headers travel both ways, and cannot break out of the Header", async () => {
  const header = "<d:Session><d:token>n</d:token></d:Session><Trace>9</Trace>";
  const { client, sent } = offline(envelope("<d:Stored><d:id>7</d:id></d:Stored>", { header }));
  const $any = ['<a soap:mustUnderstand="1"/>', { name: "{urn:x}b", children: ["<"] }];
  const { headers } = await client.Store.withResponse({ id: 1 }, { soapHeaders: { $any } });
  expect(names(section(sent[0].xml, "Header"))).toEqual(["a", "{urn:x}b"]);
  expect(headers).toEqual({ Session: { token: "n" }, $any: [{ name: "Trace", children: ["9"] }] });
  for (const block of ["<a>", "text", "<a/><b/>", "<a/></soap:Header><soap:Header>", "<p:a/>", 5]) {
    const error = await failure(client.Store({ id: 1 }, { soapHeaders: { $any: [block] } }));
    expect(error.issues).toMatchObject([{ path: "soapHeaders.$any[0]" }]);
  }
});

test("declared faults have a name and a typed detail; others keep their detail", async () => {
  const { client } = offline(fault("<other/><d:Full><d:free>9007199254740993</d:free></d:Full>"));
  const error = await failure(client.Store({ id: 1 }));
  expect(error).toBeInstanceOf(SoapstoneError);
  expect(error).toMatchObject({
    kind: "fault",
    code: `{${S11}}Client`,
    faultName: "Full",
    detail: { free: 9007199254740993n },
  });
  expect(names(error.detailNodes)).toEqual(["other", "{urn:depot}Full"]);
  expect(error.exchange.response.status).toBe(500);
  const { Store, Login } = client;
  expect([
    Store.isFault(error),
    Store.isFault(error, "Full"),
    Store.isFault(error, "Closed"),
    Login.isFault(error),
  ]).toEqual([true, true, false, false]);
  expect((await failure(offline(fault(" trace ")).client.Store({ id: 1 }))).detail).toBe("trace");
  expect((await failure(offline(fault("<x>1</x>")).client.Store({ id: 1 }))).detail).toEqual([
    { name: "x", children: ["1"] },
  ]);
});

test("strictness can be switched in both directions", async () => {
  const { client, sent } = offline(envelope("<d:Stored><d:id>7</d:id><d:new/></d:Stored><extra/>"));
  expect(await failure(client.Store({}))).toMatchObject({ kind: "validation", direction: "request" });
  expect(sent).toEqual([]);
  const { body, warnings } = await client.Store.withResponse({}, { validateRequest: false });
  expect(names(body.$unknown)).toEqual(["{urn:depot}new", "extra"]);
  expect(warnings).toHaveLength(2);
  const error = await failure(client.Store({ id: 1 }, { strictReplies: true }));
  expect(error).toBeInstanceOf(InvalidMessageError);
  expect(error).toMatchObject({ direction: "reply", issues: warnings, exchange: { response: { status: 200 } } });
});

test("addressing is on where the port asks, and a supplied block replaces ours", async () => {
  const { client } = offline();
  const blocks = async (options) =>
    section(await client.Store.buildEnvelope({ id: 1 }, { port: "Depot12", ...options }), "Header", S12);
  expect(await blocks()).toMatchObject([
    { name: `{${WSA}}Action`, children: ["urn:depot/Store"] },
    { name: `{${WSA}}MessageID`, children: [expect.stringMatching(/^urn:uuid:[\da-f-]{36}$/)] },
    { name: `{${WSA}}To`, children: ["http://127.0.0.1:9/12"] },
    { name: `{${WSA}}ReplyTo`, children: [{ children: [`${WSA}/anonymous`] }] },
  ]);
  expect(await blocks({ addressing: false })).toEqual([]);
  const own = await blocks({ soapHeaders: { $any: [`<a:To xmlns:a="${WSA}">urn:me</a:To>`] } });
  expect(own.filter(({ name }) => name === `{${WSA}}To`)).toMatchObject([{ children: ["urn:me"] }]);
});

test("a raw envelope is sent unchecked, as UTF-8, with addressing where it lacks it", async () => {
  const { client, sent } = offline();
  const raw = envelope("<é/>");
  expect((await client.Store.sendEnvelope(`<?xml version="1.0" encoding="utf-16"?>${raw}`)).body).toEqual({ id: 7 });
  expect(sent[0].xml).toBe(`<?xml version="1.0" encoding="UTF-8"?>${raw}`);
  for (const xml of [raw, raw.replace("<e:Body>", "<e:Header/><e:Body>"), envelope("", { header: "<a/>" })]) {
    await client.Store.sendEnvelope(xml, { addressing: true });
    expect(names(section(sent.at(-1).xml, "Header"))).toContain(`{${WSA}}Action`);
  }
});

test("namespaces are remapped in declarations and actions, never in data", async () => {
  const note = '<a xmlns="urn:site">';
  const reply = envelope(
    `<d:Stored href=' xmlns="urn:site"'><d:id>7</d:id><d:note><![CDATA[${note}]]></d:note></d:Stored>`,
  );
  const { client, sent } = offline(reply.replace("urn:depot", "urn:site"), { namespaces: { "urn:depot": "urn:site" } });
  const { body, warnings } = await client.Store.withResponse({ id: 1, note: ' xmlns="urn:depot"' });
  expect([body, warnings]).toEqual([{ id: 7, note, href: ' xmlns="urn:site"' }, []]);
  expect(section(sent[0].xml, "Body")).toEqual([
    shape('<Store xmlns="urn:site"><id>1</id><note> xmlns="urn:depot"</note></Store>'),
  ]);
  expect(sent[0].headers.soapaction).toBe('"urn:site/Store"');
});

test("interceptors see typed messages, outermost first; hooks see envelopes, in reverse on the way back", async () => {
  const order = [];
  const contexts = new Set();
  const interceptor = (name) => (next) => async (request) => {
    order.push(name);
    const response = await next({ ...request, body: { id: request.body.id + 1 } });
    return { ...response, body: { id: response.body.id * 2 } };
  };
  const hook = (name) => ({
    async outgoing(xml, context) {
      contexts.add(context);
      return `${xml}<!--${name}-->`;
    },
    async incoming(xml, context) {
      contexts.add(context);
      return xml.replace("</d:id>", `${name}</d:id>`);
    },
  });
  const { client, sent } = offline(STORED, { interceptors: [interceptor("a")], envelopeHooks: [hook(1)] });
  expect(await client.Store({ id: 1 }, { interceptors: [interceptor("b")], envelopeHooks: [hook(2)] })).toEqual({
    id: 721 * 4,
  });
  expect(order).toEqual(["a", "b"]);
  expect(sent[0].xml).toMatch(/>3<.*<!--1--><!--2-->$/);
  expect([...contexts]).toMatchObject([{ soapVersion: "1.1", port: { name: "Depot11" } }]);
});

test("a hook's refusal ends the call, and carries the exchange", async () => {
  const incoming = () => Promise.reject(new SoapstoneError("security", "Not signed."));
  const error = await failure(offline(STORED, { envelopeHooks: [{ incoming }] }).client.Store({ id: 1 }));
  expect(error).toMatchObject({ kind: "security", exchange: { response: { status: 200 } } });
});

test("secrets are masked in the exchange, and not on the wire or in the result", async () => {
  const options = { endpoint: "http://ann:p%40ss@127.0.0.1:9/?api_key=k3y&v=1", headers: { "X-Auth-Token": "hidden" } };
  const { client, sent } = offline(
    { body: Buffer.from(`\uFEFF${LOGGED_IN}`, "utf16le"), headers: { "set-cookie": "s=1" } },
    options,
  );
  const $any = ['<Card number="4111" pwd="x"><![CDATA[é]]></Card>'];
  const { body, exchange } = await client.Login.withResponse(
    { password: "s3cret" },
    { soapHeaders: { $any }, maskSecrets: ["number"] },
  );
  expect(body).toEqual({ token: "t0k3n" });
  expect(sent[0]).toMatchObject({
    url: "http://127.0.0.1:9/?api_key=k3y&v=1",
    headers: { authorization: `Basic ${btoa("ann:p@ss")}` },
  });
  expect(exchange.request).toMatchObject({
    url: "http://127.0.0.1:9/?api_key=***&v=1",
    headers: { authorization: "***", "x-auth-token": "***" },
  });
  expect(text(exchange.request.body)).toBe(
    sent[0].xml.replace("s3cret", "***").replace("4111", "***").replace('"x"', '"***"'),
  );
  expect(Buffer.from(exchange.response.body).toString("utf16le")).toBe(`\uFEFF${LOGGED_IN.replace("t0k3n", "***")}`);
  expect(structuredClone(exchange).response.headers).toEqual({ "set-cookie": "***" });
  const plain = await client.Login.withResponse({ password: "s3cret" }, { maskSecrets: false });
  expect(text(plain.exchange.request.body)).toContain("s3cret");
});

test("all text inside a secret element is masked", async () => {
  const block = (key) => `<a><Credentials><Key>${key}</Key><Pin><![CDATA[<1>]]></Pin></Credentials><Key>open</Key></a>`;
  const { exchange } = await offline().client.Store.withResponse({ id: 1 }, { soapHeaders: { $any: [block("k")] } });
  expect(text(exchange.request.body)).toContain(block("***").replace("<![CDATA[<1>]]>", "***"));
});

test("retry repeats transient failures only, and logging reports each attempt", async () => {
  const replies = [
    { status: 503 },
    { status: 502 },
    STORED,
    fault(""),
    { status: 503 },
    { status: 503 },
    { status: 503 },
  ];
  const lines = [];
  const { client } = offline(() => replies.shift(), {
    interceptors: [retry({ delayMs: 1 }), logging((line) => lines.push(line))],
  });
  expect(await client.Store({ id: 1 })).toEqual({ id: 7 });
  await expect(client.Store({ id: 1 })).rejects.toBeInstanceOf(SoapFault);
  expect(lines.map((line) => line.split(": ")[1])).toEqual(["TransportError", "TransportError", "ok", "SoapFault"]);
  await expect(client.Store({ id: 1 })).rejects.toMatchObject({ status: 503 });
  expect(replies).toEqual([]);
});
