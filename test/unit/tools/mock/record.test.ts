import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { ruleFromExchange } from "../../../../lib/index.js";
import { fetchTransport } from "../../../../lib/runtime/http/fetch-transport.js";
import { depot, envelope, mockOf } from "./support.js";

const forward = "http://127.0.0.1:9/real?apiKey=hush";
const LOGIN = envelope('<Login xmlns="urn:depot"><password>hunter2</password></Login>');

function forwarding(answer, rules = []) {
  const sent = [];
  const transport = fetchTransport(async (url, init) => {
    sent.push({ url, ...init });
    return answer(url, init);
  });
  return { ...mockOf(depot, { forward, transport, rules }), sent };
}

const xml = (body, status = 200) => new Response(body, { status, headers: { "content-type": "text/xml" } });

test("a request passes unchanged, without cookies, and the record masks its secrets", async () => {
  const mock = forwarding(() => xml(envelope('<LoggedIn xmlns="urn:depot"><token>t0ken</token></LoggedIn>')));
  const headers = { cookie: "a=b", authorization: "Basic eDp5", "x-forwarded-for": "a", "content-encoding": "gzip" };
  expect(await (await mock.post(gzipSync(LOGIN), headers)).text()).toContain("t0ken");
  expect(mock.sent[0].url).toBe(forward);
  expect(new TextDecoder().decode(mock.sent[0].body)).toBe(LOGIN);
  expect(mock.sent[0].headers).toEqual({
    authorization: "Basic eDp5",
    "content-type": "text/xml",
    via: "1.1 soapstone-mock",
  });
  expect(mock.exchanges).toMatchObject([
    { operation: "Login", answeredBy: "service", request: { decoded: { data: { password: "***" } } } },
  ]);
  expect(JSON.stringify(mock.exchanges)).not.toMatch(/hunter2|t0ken|eDp5|a=b|hush/);
  expect(ruleFromExchange(depot, mock.exchanges[0])).toEqual({
    operation: "Login",
    reply: { data: { token: "***" }, soapHeaders: {} },
  });
});

test("a rule comes before the real service, which also gets what the contract refuses", async () => {
  const mock = forwarding(() => xml(""), [{ operation: "Login", http: { status: 401 } }]);
  expect((await mock.post(LOGIN)).status).toBe(401);
  expect(mock.sent).toEqual([]);
  await mock.post(envelope("<Unheard/>"));
  expect(mock.exchanges[1]).toMatchObject({
    answeredBy: "service",
    request: { problem: expect.stringContaining("Unheard") },
  });
  expect(() => ruleFromExchange(depot, mock.exchanges[1])).toThrow("no operation");
});

test.each([
  ["text/html", "text/plain"],
  ["image/svg+xml; charset=utf-8", "text/plain; charset=utf-8"],
  ["text/xml; a=b, text/html", "text/xml"],
  ["text/xml; charset=a, text/html", 'text/xml; charset="a, text/html"'],
])("a forwarded %s is served as %s, and can do nothing", async (given, served) => {
  const headers = { "content-type": given, "set-cookie": "a=b", refresh: "0", "content-security-policy": "img-src *" };
  const response = await forwarding(() => new Response("<b>Hi</b>", { headers })).post(LOGIN);
  expect(Object.fromEntries(response.headers)).toEqual({
    "content-type": served,
    "content-length": "9",
    "content-security-policy": "sandbox; default-src 'none'; frame-ancestors 'none'",
    "x-content-type-options": "nosniff",
    "cross-origin-resource-policy": "same-origin",
    "cache-control": "no-store",
  });
});

test("a failure is a 502 that keeps the address's query to itself, and a loop ends", async () => {
  const response = await forwarding(() => Promise.reject(new Error("no route"))).post(LOGIN);
  expect([response.status, await response.text()]).toEqual([502, expect.stringMatching(/^(?!.*hush).*no route/s)]);
  const loop = forwarding((url, init) => loop.fetch(url, init));
  expect((await loop.post(LOGIN)).status).toBe(508);
});

const STRAY = envelope('<Stored xmlns="urn:depot"><id>1</id><extra>new</extra></Stored>');

test.each([
  [
    "Store",
    { id: 1, note: "a.b", file: ["AP8="] },
    { reply: { data: { id: 2, file: ["AQI="] }, soapHeaders: {} } },
    { mtom: true },
  ],
  ["Store", { id: 1 }, { reply: { data: { id: 2 }, soapHeaders: {} } }, { port: "Depot12" }],
  ["Store", { id: 1 }, { fault: { name: "Full", reason: "Full up", detail: { free: "3" } } }],
  ["Store", { id: 1 }, { fault: { code: "{urn:x}Busy", reason: "Busy", detail: "Try later" } }],
  ["Store", { id: 1 }, { xml: STRAY }],
  ["Store", { id: 1 }, { http: { status: 503, body: "Down" } }],
  ["swap", { name: "a", photo: "AP8=" }, { reply: { data: { name: "b", photo: "AQI=" } } }],
  ["grow", { name: "oak" }, { reply: { data: { tree: { name: "oak", left: null } } } }],
  ["Notify", {}, {}],
])("a recorded %s %j is answered the same by its rule: %j", async (operation, data, answer, options) => {
  const real = mockOf(depot, { rules: [{ operation, ...answer }] });
  const recorder = forwarding(real.fetch);
  const first = await recorder.call(operation, data, options);
  const rule = JSON.parse(JSON.stringify(ruleFromExchange(depot, recorder.exchanges[0])));
  expect(rule).toMatchObject(answer);
  const replay = mockOf(depot, { rules: [rule] });
  const { headers: _, ...outcome } = first;
  expect(await replay.call(operation, data, options)).toMatchObject(outcome);
  expect(replay.exchanges[0].answeredBy).toBe("rule");
  expect(JSON.stringify(rule)).not.toContain("RelatesTo");
  if (operation !== "Store") return;
  await replay.call(operation, { ...data, id: 99 }, options);
  expect(replay.exchanges[1].answeredBy).toBe("sample");
});
