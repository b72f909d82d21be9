import { join } from "node:path";
import { expect, test } from "vitest";
import { onDisk } from "../compiler/bundle/fixtures.js";
import { envelope, replying, soapstone, stub, TILL } from "./support.js";

const DATA = '{"account":9007199254740993,"amount":"1.50"}';
const result = (extra = "") => envelope(`<AddResponse xmlns="urn:till"><total>2.50</total>${extra}</AddResponse>`);
const FAULT = envelope(`<s:Fault><faultcode>s:Client</faultcode><faultstring>The till is full</faultstring>
  <detail><Overflow xmlns="urn:till"><limit>5</limit></Overflow></detail></s:Fault>`);

const add = (url: string, ...flags: string[]) =>
  soapstone(["call", TILL, "Add", "--endpoint", url, "--data", DATA, ...flags]);

test("sends the data and both kinds of header, and prints the result", async () => {
  const { url, requests } = await replying(result());
  const { status, json } = await add(url, "--soap-headers", '{"Session":{"token":"t1"}}', "-H", "X-A: 1", "--json");
  expect([status, json]).toEqual([0, { body: { total: "2.50" }, headers: {}, warnings: [] }]);
  expect(requests).toMatchObject([
    { headers: { soapaction: '"urn:add"', "x-a": "1" }, body: expect.stringMatching(/>t1<.*>9007199254740993</s) },
  ]);
});

test("reads the data from a file, and keeps notes and secrets off standard output", async () => {
  const { url } = await replying(result("<extra/>"));
  const file = join(onDisk({ "data.json": `\ufeff${DATA}` }), "data.json");
  const { status, stdout, stderr } = await add(url, "--data", `@${file}`, "-v", "-H", "Authorization: secret");
  expect([status, JSON.parse(stdout).total]).toEqual([0, "2.50"]);
  expect(stderr).toMatch(/^> POST .*\n< 200 .*\nwarning: .*extra/s);
  expect(stderr).not.toContain("secret");
});

test("--strict refuses a reply that strays", async () => {
  const { url } = await replying(result("<extra/>"));
  expect(await add(url, "--strict", "--json")).toMatchObject({ status: 1, json: { error: { kind: "validation" } } });
});

test("calls a one-way operation on another port, with data from standard input", async () => {
  const { url, requests } = await replying("", 202);
  const args = ["call", TILL, "Ring", "--port-name", "Till12", "--endpoint", url, "--data", "-", "--json"];
  expect(await soapstone(args, { input: '"ding"' })).toMatchObject({ status: 0, json: { body: null } });
  expect(requests[0]?.headers["content-type"]).toMatch(/^application\/soap\+xml.*urn:ring/);
});

test("a fault is exit status 1", async () => {
  const { url } = await replying(FAULT, 500);
  const code = "{http://schemas.xmlsoap.org/soap/envelope/}Client";
  expect(await add(url, "--json")).toMatchObject({
    status: 1,
    json: { fault: { code, reason: "The till is full", name: "Full", detail: { limit: 5 } } },
  });
  expect(await add(url)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("The till is full") });
});

test("an invalid request is sent only with --no-validate", async () => {
  const { url, requests } = await replying(result());
  const flags = ["--data", '{"account":1,"amount":1,"size":"huge"}', "--json"];
  expect(await add(url, ...flags)).toMatchObject({
    status: 1,
    json: { error: { kind: "validation", issues: [{ path: expect.stringContaining("size") }] } },
  });
  expect(requests).toEqual([]);
  expect([(await add(url, ...flags, "--no-validate")).status, requests[0]?.body]).toEqual([
    0,
    expect.stringContaining(">huge<"),
  ]);
});

test.each([
  ["answers with a web page", () => replying("<html>Bad Gateway</html>", 502, "text/html")],
  ["hangs up", () => stub((response) => response.destroy())],
  ["never answers", () => stub(() => {})],
])("a service that %s is exit status 3", async (_, start) => {
  const { status, json } = await add((await start()).url, "--timeout", "500", "--json");
  expect([status, Object.keys(json)]).toEqual([3, ["error"]]);
});

test.each([
  ["Ad", /Add/],
  ["Add", /endpoint/],
])("an unknown operation or a missing address is wrong usage: %s", async (operation, message) => {
  const { status, json } = await soapstone(["call", TILL, operation, "--data", DATA, "--json"]);
  expect([status, json.error.message]).toEqual([2, expect.stringMatching(message)]);
});
