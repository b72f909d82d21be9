// biome-ignore-all lint/suspicious/noTemplateCurlyInString: references are written so
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { gunzipSync } from "node:zlib";
import { beforeAll, expect, test } from "vitest";
import { shareTarget } from "../../../lib/server/access/share-target.js";
import { ECHO_WSDL, echoed, echoService, envelope } from "./support/echo.js";
import { PROJECTS, testServer } from "./support/server.js";

const server = testServer();
const user = server.user();
const ECHO = { operation: "Echo", data: { text: "hello" } };
let project = "";
const call = async (request) => (await user.post(`${project}/call`, { ...ECHO, ...request })).json;

beforeAll(async () => {
  project = await user.create({ text: ECHO_WSDL });
}, 60_000);

test("variables are escaped for where they stand, and typed as the schema says", async () => {
  const { origin, seen } = await echoService(echoed(""));
  const variables = { host: origin, odd: `a&b <"]]>' $&`, n: "7", lines: "a\r\nX-More: 1" };
  const environment = (await user.post(`${project}/environments`, { name: "Test", variables })).json.id;
  const common = { environment, endpoint: "${host}/soap?q=${odd}" };
  await call({ ...common, data: { text: "${n}", count: "${n}", id: "${n}" }, headers: { "x-odd": "${odd} $${odd}" } });
  expect(seen[0].body).toMatch(/text>7<.*count>7<.*id>7</);
  expect(new URL(seen[0].url, origin).searchParams.get("q")).toBe(variables.odd);
  expect(seen[0].headers["x-odd"]).toBe(`${variables.odd} \${odd}`);

  await call({
    ...common,
    envelope: envelope(`<Echo xmlns="urn:echo"><text>\${odd}<![CDATA[\${odd}]]></text></Echo>`),
  });
  const { json } = await user.post(`${project}/convert`, { xml: /<Echo.*Echo>/.exec(seen[1].body)[0] });
  expect(json.value.text).toBe(variables.odd.repeat(2));

  expect((await call({ ...common, headers: { "x-a": "${lines}" } })).outcome.error.message).toContain("cannot hold");
  expect((await call({ ...common, data: { text: "${constructor}" } })).outcome.error.message).toContain(
    "no variable constructor",
  );
  expect(seen).toHaveLength(2);
});

test("without variables a reference is text, also in a replay, and a PIN stays a number", async () => {
  const { origin, seen } = await echoService(echoed(""));
  await call({ endpoint: origin, data: { text: "${a} $${b}", pin: 4711 } });
  const [{ id }] = (await user.get(`${project}/history`)).json.calls;
  const { request, variables } = (await user.get(`${project}/history/${id}`)).json;
  expect(request.data.pin).toMatch(/^\$\{secret:pin-/);
  await call({ ...request, variables });
  expect(seen[0].body).toMatch(/>\$\{a\} \$\$\{b\}<.*>4711</);
  expect(seen[1].body).toBe(seen[0].body);
});

test("the settings reach the wire", async () => {
  const { origin, seen } = await echoService(echoed(""));
  const settings = {
    auth: { bearer: "abcdefgh" },
    security: { timestamp: true },
    compressRequests: true,
    mtom: true,
    addressing: true,
    soapAction: "urn:other",
  };
  const { timings } = await call({ endpoint: origin, data: { text: "", file: "AAEC".repeat(400) }, settings });
  expect(seen[0].headers).toMatchObject({ authorization: "Bearer abcdefgh", soapaction: '"urn:other"' });
  for (const part of ["Timestamp", "wsa:MessageID", "xop:Include"])
    expect(gunzipSync(seen[0].bytes).toString()).toContain(part);
  expect(timings.waitMs).toBeGreaterThan(0);
  expect((await call({ endpoint: origin, settings: { security: { sing: {} } } })).outcome.error.kind).toBe("usage");
  await call({ endpoint: "http://127.0.0.1:1/x", settings: { proxy: { url: origin } } });
  expect(seen[1].url).toBe("http://127.0.0.1:1/x");
});

test("the history is private and capped, and takes its typed secrets with it", async () => {
  const { origin } = await echoService(echoed(""));
  const [owner, guest] = [server.user(), server.user()];
  const own = await owner.create({ text: ECHO_WSDL });
  await guest.get((await owner.post(`${own}/shares`, { role: "view" })).json.url);
  const send = (more) => guest.post(`${own}/call`, { ...ECHO, endpoint: origin, variables: {}, ...more });
  const first = (await send({ headers: { authorization: "Bearer first-token" } })).json.remembered.id;
  expect((await owner.get(`${own}/history`)).json.calls).toEqual([]);
  expect((await owner.get(`${own}/history/${first}`)).status).toBe(404);
  expect((await guest.get(`${own}/secrets`)).json.secrets).toHaveLength(1);
  const row = await server.db().pastCall.findUnique({ where: { id: first } });
  const later = (_, index) => ({ ...row, id: `later${index}`, createdAt: new Date(row.createdAt.getTime() + 1) });
  await server.db().pastCall.createMany({ data: Array.from({ length: 99 }, later) });
  await send({});
  expect((await guest.get(`${own}/history`)).json.calls).toHaveLength(100);
  expect((await guest.get(`${own}/history/${first}`)).status).toBe(404);
  expect((await guest.get(`${own}/secrets`)).json.secrets).toEqual([]);
  await guest.send("DELETE", `${own}/history`);
  await send({ history: false });
  expect((await guest.get(`${own}/history`)).json.calls).toEqual([]);
}, 60_000);

test("a change to an older version is refused, another project's id is unknown, and a fork has copies", async () => {
  const own = await user.create({ text: ECHO_WSDL });
  for (const [list, body] of [
    ["requests", { name: "One", request: ECHO }],
    ["environments", { name: "One", variables: { a: "1" } }],
  ]) {
    const { id, version } = (await user.post(`${own}/${list}`, body)).json;
    const put = async (at, name) => (await user.send("PUT", `${at}/${list}/${id}`, { ...body, name, version })).status;
    expect([await put(project, "No"), await put(own, "Two"), await put(own, "Three")]).toEqual([404, 200, 409]);
    const fork = `${PROJECTS}/${(await user.post(`${own}/fork`)).json.id}`;
    await user.send("DELETE", `${own}/${list}/${id}`);
    expect((await user.get(`${fork}/${list}`)).json[list]).toMatchObject([{ name: "Two" }]);
  }
});

test.each([
  ["/operations/S/Echo?saved=1", "/operations/S/Echo?saved=1"],
  ["//elsewhere.example", "//elsewhere.example"],
  ...["https://elsewhere.example", "@elsewhere.example", "/../2", "/%2e%2e/2", "/..\\..\\api", "2"].map((to) => [
    to,
    "",
  ]),
])("a share link to %s stays in its project", (to, rest) => {
  expect(shareTarget("https://app.example/p/1", to)).toBe(`https://app.example/p/1${rest}`);
});

test.each([false, true])("the curl command sends the same bytes, with MTOM %s", async (mtom) => {
  const { origin, seen } = await echoService(echoed(""));
  const text = "it's $(echo no) `echo no` 100% \\n é\n!";
  const data = { text, password: "open-sesame", file: "AAH/DQo=" };
  const request = {
    ...ECHO,
    data,
    endpoint: `${origin}/[1]`,
    headers: { "x-odd": "a'b $HOME" },
    settings: { mtom, proxy: false, auth: { username: "ann", password: "open-sesame" } },
  };
  await call(request);
  const { curl } = (await user.post(`${project}/call/code`, request)).json;
  await promisify(execFile)("sh", ["-c", curl], { env: { PATH: process.env.PATH, SOAP_PASSWORD: "open-sesame" } });
  const [client, shell] = seen.map(({ url, headers, bytes }) => [
    url,
    headers.authorization,
    headers["x-odd"],
    bytes.toString("latin1").replace(/[\da-f]{8}(-[\da-f]{4}){4}[\da-f]{8}/g, "id"),
  ]);
  expect(shell).toEqual(client);
});

test("the TypeScript has the TypeScript form of each value", async () => {
  const data = { text: 'a"b', password: "open-sesame", id: "9007199254740993", file: "AAEC" };
  expect(
    (await user.post(`${project}/call/code`, { ...ECHO, data })).json.typescript,
  ).toBe(`import { createClient, EchoService } from "./src/index.js";

const SOAP_PASSWORD = process.env.SOAP_PASSWORD ?? "";

const client = createClient(EchoService, {
  endpoint: "http://127.0.0.1:1/",
  timeoutMs: 30000,
});
const result = await client.Echo({
  text: "a\\"b",
  password: SOAP_PASSWORD,
  id: 9007199254740993n,
  file: Buffer.from("AAEC", "base64"),
});
console.log(result);
`);
});
