import { randomBytes } from "node:crypto";
import { gzipSync } from "node:zlib";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { serverContext } from "../../../lib/server/context.js";
import { RateCounter } from "../../../lib/server/limits/counter.js";
import { storageUsage } from "../../../lib/server/limits/storage.js";
import { ECHO_WSDL, echoed } from "./support/echo.js";
import { form, PROJECTS, remote, schema, testServer } from "./support/server.js";

const MB = 2 ** 20;
const server = testServer(
  {},
  {
    SOAPSTONE_LIMIT_UPLOAD_MB: "1",
    SOAPSTONE_LIMIT_UNPACKED_MB: "2",
    SOAPSTONE_LIMIT_FILES: "3",
    SOAPSTONE_LIMIT_DEPTH: "20",
    SOAPSTONE_LIMIT_ENTITY_CHARACTERS: "1000",
    SOAPSTONE_LIMIT_REPLY_MB: "1",
    SOAPSTONE_LIMIT_STORAGE_MB: "3",
    SOAPSTONE_LIMIT_QUEUE: "3",
  },
);

const ANY = schema('<xs:element name="a"/>');
const sized = (bytes: number, text = ANY) => text.padEnd(bytes);
const nested = (depth: number) => `${'<a xmlns="urn:a">'.repeat(depth)}${"</a>".repeat(depth)}`;
const annotated = (content: string) => schema(`<xs:annotation><xs:appinfo>${content}</xs:appinfo></xs:annotation>`);
const zipped = (text: string) => form({ "a.zip": zipSync({ "a.xsd": Buffer.from(text) }) });
const files = (count: number) => form(Object.fromEntries(Array.from({ length: count }, (_, n) => [`${n}.xsd`, ANY])));
/** The uses of an entity of 992 characters cost 1,000 each, and the document's own 2,000 characters pay for four. */
const expanding = (uses: number, wrap = annotated) =>
  `${sized(1997, `<!DOCTYPE a [<!ENTITY e "${"x".repeat(992)}">]>${wrap("&e;".repeat(uses))}<!--`)}-->`;
const inflating = (text: string) =>
  remote((_, response) =>
    response.writeHead(200, { "content-type": "text/xml", "content-encoding": "gzip" }).end(gzipSync(text)),
  );

function expectRefusal(answer, status: number, code: string, variable: string) {
  expect(answer.json).toMatchObject({ status, code, detail: expect.stringContaining(`SOAPSTONE_LIMIT_${variable}`) });
  if (status === 429) expect(Number(answer.headers.get("retry-after"))).toBeGreaterThan(0);
}

test.each([
  ["UPLOAD_MB", 413, "limit-size", (past) => form({ "a.xsd": sized(MB + (past * MB) / 32) })],
  ["UNPACKED_MB", 413, "limit-size", (past) => zipped(sized(2 * MB + past))],
  ["FILES", 413, "limit-files", (past) => files(3 + past)],
  ["FILES", 413, "limit-files", (past) => files(3 + 100 * past)],
  ["DEPTH", 422, "limit-depth", (past) => ({ text: annotated(nested(17 + past)) })],
  ["ENTITY_CHARACTERS", 422, "limit-entities", (past) => ({ text: expanding(5 + past) })],
  ["REPLY_MB", 413, "limit-reply", async (past) => ({ url: await inflating(sized(MB + past)) })],
])("a contract at the limit of %s is taken, and one past it is not", async (variable, status, code, body) => {
  await server.user().create(await body(0));
  expectRefusal(await server.user().post(PROJECTS, await body(1)), status, code, variable);
});

test("a path may be as long on SQLite as on PostgreSQL, also in an export", async () => {
  const user = server.user();
  // At random, since PostgreSQL compresses a key before it measures it.
  const pathOf = (bytes: number) =>
    `${randomBytes(bytes)
      .toString("hex")
      .replace(/(.{99})./g, "$1/")}`.slice(0, bytes - 5);
  const project = await user.create(form({ [`${pathOf(2600)}a.xsd`]: ANY }));
  const long = `${pathOf(2601)}a.xsd`;
  const exported = unzipSync((await user.get(`${project}/export.zip`)).bytes);
  const manifest = JSON.parse(Buffer.from(exported["soapstone-export.json"]).toString());
  manifest.revisions[0].files.push({ ...manifest.revisions[0].files[0], path: long });
  const zip = zipSync({ ...exported, "soapstone-export.json": Buffer.from(JSON.stringify(manifest)) });
  for (const upload of [{ [long]: ANY }, { "export.zip": zip }]) {
    expect((await user.post(PROJECTS, form(upload))).json).toMatchObject({ status: 422, code: "limit-name" });
  }
});

test("messages and JSON have the same limits, and so has a body of no declared length", async () => {
  const user = server.user();
  const project = await user.create({ text: ANY });
  const wrap = (content) => `<a xmlns="urn:a">${content}</a>`;
  for (const path of [`${project}/validate`, `${project}/convert`]) {
    for (const xml of [nested(20), expanding(5, wrap)]) expect((await user.post(path, { xml })).status).toBe(200);
    expectRefusal(await user.post(path, { xml: nested(21) }), 422, "limit-depth", "DEPTH");
    expectRefusal(await user.post(path, { xml: expanding(6, wrap) }), 422, "limit-entities", "ENTITY_CHARACTERS");
  }
  expectRefusal(await user.post(`${project}/convert`, "[".repeat(100_000)), 422, "limit-depth", "DEPTH");
  const streamed = { body: new Blob([sized(2 * MB)]).stream(), duplex: "half" };
  expectRefusal(await user.send("POST", PROJECTS, undefined, streamed), 413, "limit-size", "UPLOAD_MB");
});

test("replies are limited after decompression, for calls, checks and forwarding", async () => {
  const user = server.user();
  const project = await user.create(form({ "echo.wsdl": ECHO_WSDL }));
  const mock = (await user.send("PUT", `${project}/mock/address`)).json.url;
  for (const past of [0, 1]) {
    const endpoint = await inflating(sized(MB + past, echoed("<text>a</text>")));
    const request = { operation: "Echo", data: { text: "a" }, endpoint };
    const saved = await user.post(`${project}/requests`, { name: `${past}`, request });
    await user.send("PUT", `${project}/checks/${saved.json.id}`, {});
    await user.send("PATCH", `${project}/mock`, { forward: endpoint });
    const answers = [
      await user.post(`${project}/call`, request),
      await user.post(`${project}/checks/run`, {}),
      await user.post(mock, "<a/>"),
    ];
    const named = answers.map(({ text }) => text.includes("limit of 1 MB. Ask for less. SOAPSTONE_LIMIT_REPLY_MB"));
    expect([named, answers[2].status]).toEqual([Array(3).fill(past === 1), past ? 502 : 200]);
  }
  const bomb = await user.send("POST", mock, new Blob([gzipSync(sized(MB + 1))]), {
    headers: { "content-encoding": "gzip" },
  });
  expect([bomb.status, bomb.text]).toEqual([413, expect.stringContaining("SOAPSTONE_LIMIT_UPLOAD_MB")]);
});

test("storage counts a file once, and all that anyone adds; a full owner can still read, call and delete", async () => {
  const [owner, editor] = [server.user(), server.user()];
  const large = await owner.create(zipped(sized(2 * MB)));
  const fork = (await owner.post(`${large}/fork`)).json.id;
  const project = await owner.create({ example: "thermometer" });
  const mock = (await owner.send("PUT", `${project}/mock/address`)).json.url;
  await editor.get((await owner.post(`${project}/shares`, { role: "edit" })).json.url);
  const { ownerId } = await server.db().project.findUnique({ where: { id: fork } });
  const room = async () => 3 * MB - (await storageUsage(serverContext(), ownerId)).usedBytes;
  const convert = { operation: "Convert", data: { degrees: 0, scale: "Kelvin" } };
  const useUp = [
    () => owner.post(`${project}/call`, convert),
    () => editor.post(mock, "<a/>"),
    () => editor.post(`${project}/requests`, { name: "a", request: convert }),
    () => editor.post(`${project}/environments`, { name: "a", variables: {} }),
    () => editor.post(`${project}/scripts`, { name: "a", text: sized(600_000) }),
  ];
  for (const step of useUp) {
    const before = await room();
    await step();
    expect(await room(), `${step}`).toBeLessThan(before);
  }
  const script = async (spare) => ({
    name: "b",
    text: sized((await room()) - '{"name":"b","text":""}'.length - spare, ""),
  });
  expectRefusal(await editor.post(`${project}/scripts`, await script(-1)), 413, "limit-storage", "STORAGE_MB");
  expect((await editor.post(`${project}/scripts`, await script(0))).status).toBe(201);

  const full = await room();
  expectRefusal(await owner.post(PROJECTS, { text: ANY }), 413, "limit-storage", "STORAGE_MB");
  expectRefusal(await owner.post(`${project}/fork`), 413, "limit-storage", "STORAGE_MB");
  expectRefusal(await editor.post(`${project}/files`, files(1)), 413, "limit-storage", "STORAGE_MB");
  expect((await useUp[0]()).json.outcome.body.kelvin).toBe(0);
  await useUp[1]();
  // A guest's history and secrets, which the owner could not delete, are the guest's own.
  const secret = { origin: "http://localhost", name: "pin", value: sized(100_000) };
  expectRefusal(await owner.send("PUT", `${project}/secrets`, secret), 413, "limit-storage", "STORAGE_MB");
  await editor.post(`${project}/call`, convert);
  const { principalId } = await server.db().pastCall.findFirst({ orderBy: { createdAt: "desc" } });
  const guestBytes = async () => (await storageUsage(serverContext(), principalId)).usedBytes;
  const history = await guestBytes();
  expect([principalId === ownerId, history > 0]).toEqual([false, true]);
  expect((await editor.send("PUT", `${project}/secrets`, secret)).status).toBe(204);
  expect(await guestBytes()).toBeGreaterThan(history + 100_000);
  expect([await room(), (await owner.get(`${project}/export.zip`)).status]).toEqual([full, 200]);
  expect((await editor.post(`${project}/fork`)).status).toBe(201);
  for (const path of [large, `${PROJECTS}/${fork}`]) await owner.send("DELETE", path);
  await owner.create(zipped(sized(MB)));
});

test("a second person is answered while the first floods with slow patterns, which stop when their client goes", async () => {
  const [flooder, other] = [server.user(), server.user()];
  const facet = '<xs:restriction base="xs:string"><xs:pattern value=".*(a|aa){90000}b"/></xs:restriction>';
  const slow = await flooder.create({
    text: schema(`<xs:element name="a"><xs:simpleType>${facet}</xs:simpleType></xs:element>`),
  });
  const plain = await other.create({ text: ANY });
  const xml = `<a xmlns="urn:a">${"a".repeat(90_000)}</a>`;
  const client = new AbortController();
  const flood = Array.from({ length: 10 }, () =>
    flooder.send("POST", `${slow}/validate`, { xml }, { signal: client.signal }).catch(() => undefined),
  );
  expectRefusal(await Promise.race(flood), 429, "limit-queue", "QUEUE");

  expect((await other.post(`${plain}/validate`, { xml: nested(1) })).json.valid).toBe(true);
  const load = () =>
    serverContext()
      .workers.load()
      .find(({ lane }) => lane === "interactive");
  expect(load().running).toBeGreaterThanOrEqual(2);
  client.abort();
  await expect.poll(load, { timeout: 20_000 }).toMatchObject({ running: 0, waiting: 0 });

  await server.restart({}, { SOAPSTONE_LIMIT_INTERACTIVE_MS: "300" });
  expectRefusal(await flooder.post(`${slow}/validate`, { xml }), 422, "limit-time", "INTERACTIVE_MS");
});

test("instances share a count with few writes, windows end, and a failing database stops nobody", async () => {
  const db = server.db();
  let writes = 0;
  const watched = {
    rateWindow: {
      upsert: (query) => ++writes && db.rateWindow.upsert(query),
      deleteMany: (query) => db.rateWindow.deleteMany(query),
    },
  };
  const allowed = async (counters, tries, limit) => {
    const takes = Array.from({ length: tries }, (_, n) => counters[n % counters.length].take("a", limit, 600_000));
    return (await Promise.all(takes)).filter(({ allowed }) => allowed).length;
  };
  const counter = new RateCounter(watched);
  expect(await allowed([counter, new RateCounter(watched)], 2400, 1000)).toBe(1000);
  expect(writes).toBeLessThan(60);
  await db.rateWindow.updateMany({ data: { resetAt: new Date(0) } });
  expect(await allowed([new RateCounter(db)], 5, 3)).toBe(3);
  await counter.take("b", 1, 20);
  await expect.poll(async () => (await counter.take("b", 1, 600_000)).allowed).toBe(true);
  expect((await counter.take("b", 1, 600_000)).allowed).toBe(false);
  const fail = () => Promise.reject(new Error("The disk is full."));
  expect(await allowed([new RateCounter({ rateWindow: { upsert: fail, deleteMany: fail } })], 5, 3)).toBe(3);
});

test("requests are limited for a person and for an address, and stored projects outlast a lowered limit", async () => {
  await server.restart();
  const [first, second] = [server.user(), server.user()];
  const project = await first.create(files(3));
  const example = await second.create({ example: "thermometer" });
  const mock = new URL((await second.send("PUT", `${example}/mock/address`)).json.url).pathname;
  await server.db().artifact.deleteMany();
  const rates = { SOAPSTONE_LIMIT_REQUESTS_PER_MINUTE: "2", SOAPSTONE_LIMIT_ADDRESS_REQUESTS_PER_MINUTE: "3" };
  await server.restart({}, { ...rates, SOAPSTONE_LIMIT_FILES: "1", SOAPSTONE_LIMIT_DEPTH: "1" });
  expect((await first.get(project)).json).toMatchObject({ elements: ["{urn:a}a"] });
  expect((await first.get(PROJECTS)).status).toBe(200);
  expectRefusal(await first.get(PROJECTS), 429, "limit-rate", "REQUESTS_PER_MINUTE");
  expect((await second.get(PROJECTS)).status).toBe(200);
  for (const path of [PROJECTS, `/s/${"a".repeat(43)}`, "/examples/thermometer/soap"]) {
    expect((await server.user().get(path)).json.code).toBe("limit-rate");
  }
  expectRefusal(await second.get(PROJECTS), 429, "limit-rate", "ADDRESS_REQUESTS_PER_MINUTE");
  const mocked = await second.post(mock, "<a/>");
  expect([mocked.status, mocked.headers.has("retry-after")]).toEqual([429, true]);
  expect((await first.get("/api/health")).status).toBe(200);
});
