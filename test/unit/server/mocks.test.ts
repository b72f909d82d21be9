import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { form, remote, testServer } from "./support/server.js";

const server = testServer();
const CONVERT = { operation: "Convert", data: { degrees: 1, scale: "Kelvin" } };
const envelope = (body) =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>${body}</s:Body></s:Envelope>`;
const NAMESPACE = 'xmlns="urn:soapstone:examples:thermometer"';
const REQUEST = envelope(`<Convert ${NAMESPACE}><degrees>1</degrees><scale>Kelvin</scale></Convert>`);
const REPLY = envelope(
  `<ConvertResponse ${NAMESPACE}><celsius>7</celsius><fahrenheit>8</fahrenheit><kelvin>9</kelvin></ConvertResponse>`,
);

const post = (url, body = REQUEST, headers = {}) =>
  fetch(url, { method: "POST", body, headers: { "content-type": "text/xml", ...headers } });

async function mocked(source: unknown = { example: "thermometer" }) {
  const owner = server.user();
  const project = await owner.create(source);
  const { url } = (await owner.send("PUT", `${project}/mock/address`)).json;
  const change = (body) => owner.send("PATCH", `${project}/mock`, body);
  const exchanges = async () => (await owner.get(`${project}/mock/exchanges`)).json.exchanges;
  return { owner, project, url, change, exchanges };
}

test("an address works with no cookie, until it is replaced, revoked or its project goes", async () => {
  const { owner, project, url } = await mocked();
  expect(url).toMatch(/\/mock\/[\w-]{43}$/);
  expect((await owner.send("PUT", `${project}/mock/address`)).json.url).toBe(url);
  expect(await (await post(url)).text()).toContain("ConvertResponse");
  const wsdl = await fetch(`${url}?wsdl`);
  expect(await wsdl.text()).toContain(`location="${url}"`);
  expect(wsdl.headers.get("content-security-policy")).toMatch(/^sandbox;/);

  const renewed = (await owner.post(`${project}/mock/address`)).json.url;
  expect([(await post(url)).status, (await post(renewed)).status]).toEqual([404, 200]);
  expect((await owner.send("DELETE", `${project}/mock/address`)).json.url).toBeUndefined();
  expect((await post(renewed)).status).toBe(404);
  const last = (await owner.send("PUT", `${project}/mock/address`)).json.url;
  await owner.send("DELETE", project);
  expect([(await post(last)).status, await server.db().mockExchange.count()]).toEqual([404, 0]);
});

test("rules are checked, guarded against lost updates, exported and forked", async () => {
  const { owner, project, url, change } = await mocked();
  const refused = await change({ rules: [{ operation: "Convert", when: [{ path: "degres", equals: 1 }] }] });
  expect([refused.status, refused.json.issues[0].path]).toEqual([422, "rules[0].when[0]"]);
  expect((await change({ rules: null })).status).toBe(422);
  expect((await change({ forward: "file:///x" })).status).toBe(422);
  const rules = [{ http: { status: 503 } }];
  expect((await change({ rules, version: 1 })).json).toMatchObject({ rules, version: 2 });
  expect((await change({ rules: [], version: 1 })).status).toBe(409);
  expect((await post(url)).status).toBe(503);
  expect((await owner.get(`${project}/mock/rules`)).json).toEqual({ rules });
  const fork = (await owner.post(`${project}/fork`)).json.id;
  expect((await owner.get(`/api/v1/projects/${fork}/mock`)).json).toEqual({ rules, version: 1, problems: [] });
});

test("a rule that a new revision breaks says so, and holds up no other", async () => {
  const wsdl = readFileSync("public/examples/thermometer/thermometer.wsdl", "utf8");
  const { owner, project, url, change } = await mocked(form({ "t.wsdl": wsdl }));
  const broken = { operation: "Convert", reply: { data: { celsius: 1, fahrenheit: 2, kelvin: 3 } } };
  await change({ rules: [broken] });
  await owner.post(`${project}/files`, form({ "t.wsdl": wsdl.replace('"kelvin"', '"rankine"') }));
  expect(await (await post(url)).text()).toContain("does not fit the contract");
  const { status, json } = await change({ rules: [{ delayMs: 1 }, broken] });
  expect([status, json.problems[0].path]).toEqual([200, expect.stringMatching(/^rules\[1\]\.reply/)]);
});

test("delays hold no worker", async () => {
  const { owner, project, url, change, exchanges } = await mocked();
  await change({ rules: [{ delayMs: 60_000 }] });
  const callers = new AbortController();
  const init = { method: "POST", body: REQUEST, headers: { "content-type": "text/xml" }, signal: callers.signal };
  const waiting = Array.from({ length: 12 }, () => fetch(url, init).catch((error) => error.name));
  await expect.poll(exchanges, { timeout: 30_000 }).toHaveLength(12);
  expect((await owner.get(`${project}/sample?element=Convert`)).status).toBe(200);
  callers.abort();
  expect(new Set(await Promise.all(waiting))).toEqual(new Set(["AbortError"]));
});

test("it forwards without the app's cookie, records, and makes rules of exchanges and past calls", async () => {
  const seen = [];
  const real = await remote(async (request, response) => {
    seen.push({ cookie: request.headers.cookie, body: await text(request) });
    response.writeHead(200, { "content-type": "text/xml", "set-cookie": "planted=1" }).end(REPLY);
  });
  const { owner, project, url, change, exchanges } = await mocked();
  await change({ forward: real });
  const answer = await post(url, REQUEST, { cookie: owner.cookie });
  expect([await answer.text(), answer.headers.get("set-cookie")]).toEqual([REPLY, null]);
  expect(seen).toEqual([{ cookie: undefined, body: REQUEST }]);
  const [{ id }] = await exchanges();
  const recorded = await owner.get(`${project}/mock/exchanges/${id}`);
  expect(recorded.json.response).toMatchObject({ body: REPLY, decoded: { data: { celsius: 7 } } });
  expect(recorded.text).not.toContain(owner.cookie.split("=")[1]);

  const { rules } = (await owner.post(`${project}/mock/rules`, { exchange: id })).json;
  expect(rules).toMatchObject([
    {
      when: [
        { path: "degrees", equals: 1 },
        { path: "scale", equals: "Kelvin" },
      ],
    },
  ]);
  expect((await owner.post(`${project}/call`, { ...CONVERT, endpoint: url })).json.outcome.body.kelvin).toBe(9);
  expect(seen).toHaveLength(1);

  const cold = { operation: "Convert", data: { degrees: -1, scale: "Kelvin" } };
  const { outcome, remembered } = (await owner.post(`${project}/call`, { ...cold, variables: {} })).json;
  expect((await owner.post(`${project}/mock/rules`, { call: remembered.id })).status).toBe(201);
  expect((await owner.post(`${project}/call`, { ...cold, endpoint: url })).json.outcome).toEqual({
    fault: outcome.fault,
  });
});

test("it keeps the last 100 exchanges, and the start of a large body", async () => {
  const { owner, project, url, exchanges } = await mocked();
  for (let count = 0; count < 100; count++) await (await post(url)).text();
  await post(url, REQUEST + " ".repeat(300_000));
  const kept = await exchanges();
  expect(await server.db().mockExchange.count({ where: { projectId: project.split("/").pop() } })).toBe(100);
  const { request } = (await owner.get(`${project}/mock/exchanges/${kept[0].id}`)).json;
  expect([request.truncated, request.body.length]).toEqual([true, 250_000]);
  expect((await owner.post(`${project}/mock/rules`, { exchange: kept[0].id })).json.detail).toContain("too large");
}, 60_000);

test("the state outlives the process; a public server calls its own mock, and forwards to no private address", async () => {
  let reached = false;
  const real = await remote((_, response) => {
    reached = true;
    response.end();
  });
  const { owner, project, change } = await mocked();
  await change({
    forward: real,
    rules: [{ operation: "Convert", when: [{ path: "degrees", equals: 2 }], fault: { reason: "Two" } }],
  });
  await server.restart({ loopbackOnly: false });
  const { url } = (await owner.get(`${project}/mock`)).json;
  const two = { ...CONVERT, data: { degrees: 2, scale: "Kelvin" }, endpoint: url };
  expect((await owner.post(`${project}/call`, two)).json.outcome.fault.reason).toBe("Two");
  const refused = await post(url);
  expect([refused.status, await refused.text(), reached]).toEqual([
    502,
    expect.stringContaining("private address"),
    false,
  ]);
}, 60_000);
