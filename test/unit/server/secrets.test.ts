// biome-ignore-all lint/suspicious/noTemplateCurlyInString: references are written so
import { statSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test, vi } from "vitest";
import { Scrubber } from "../../../lib/server/keep/scrubber.js";
import { readSettings } from "../../../lib/server/settings.js";
import { ECHO_WSDL, echoed, echoService, envelope } from "./support/echo.js";
import { POSTGRES, PROJECTS, remote, testServer } from "./support/server.js";

const server = testServer();
/** No escaping changes this part of the secret. */
const CORE = "Zebra9Quartz";
const SECRET = `${CORE}&<é '"/#+`;
const BASE = { operation: "Echo", data: { text: "hello" }, variables: {}, forms: ["text", "bytes", "xml"] };
const BY_REFERENCE = { ...BASE, settings: { auth: { username: "ann", password: "${secret:password}" } } };

async function open(origin?: string) {
  const owner = server.user();
  const project = await owner.create({ text: ECHO_WSDL });
  if (origin) await owner.send("PUT", `${project}/secrets`, { origin, name: "password", value: SECRET });
  const guest = server.user();
  await guest.get((await owner.post(`${project}/shares`, { role: "edit" })).json.url);
  return {
    owner,
    guest,
    project,
    call: async (request, user = owner) => (await user.post(`${project}/call`, request)).json,
  };
}

/** With what is in base64, at any offset and two layers deep. */
function revealed(text: string, depth = 2): string {
  const runs = depth === 0 ? [] : (text.match(/[A-Za-z\d+/]{16,}/g) ?? []);
  const decoded = runs.flatMap((run) =>
    [0, 1, 2, 3].map((skip) => Buffer.from(run.slice(skip), "base64").toString("latin1")),
  );
  return text + decoded.map((each) => revealed(each, depth - 1)).join("");
}

const wire = ({ url, headers, body }) => [
  url,
  headers.authorization,
  headers.cookie,
  body
    .replace(/wsu:Id="[^"]*"/g, "")
    .replaceAll("&#39;", "'")
    .replaceAll("&quot;", '"'),
];
const escaped = SECRET.replace("&", "&amp;").replace("<", "&lt;");
const basic = `Basic ${Buffer.from(`ann:${CORE}`).toString("base64")}`;

test.each([
  ["a stored secret", () => BY_REFERENCE],
  ["a stored secret in the body", () => ({ data: { text: "${secret:password}" } })],
  ["a stored secret typed again under another name", () => ({ data: { text: `it is ${SECRET}` } })],
  ["an Authorization header", () => ({ headers: { Authorization: `Bearer ${CORE}` } })],
  ["a hand-made Basic header", () => ({ headers: { authorization: basic } })],
  ["a cookie", () => ({ headers: { Cookie: `a=1; sid=${CORE}` } })],
  ["the endpoint's password", (origin) => ({ endpoint: origin.replace("//", `//ann:${CORE}%26@`) })],
  ["the endpoint's query", (origin) => ({ endpoint: `${origin}/?a=1&api_key=${CORE}` })],
  ["a password in the settings", () => ({ settings: { auth: { username: "ann", password: `${CORE}!` } } })],
  ["a UsernameToken", () => ({ settings: { security: { usernameToken: { username: "ann", password: `${CORE}<` } } } })],
  ["a password field", () => ({ data: { text: "", password: `${CORE}<` } }), "shown to the one who typed it"],
  [
    "an envelope",
    () => ({ envelope: envelope(`<Echo xmlns="urn:echo"><text/><password>x${escaped}</password></Echo>`) }),
  ],
])("%s goes to its service and nowhere else, though the service echoes it", async (name, more, shown = undefined) => {
  const logs = ["log", "warn", "error"].map((level) => vi.spyOn(console, level));
  const { origin, seen } = await echoService();
  const { owner, guest, project, call } = await open(/stored|envelope/.test(name) ? origin : undefined);
  const sent = { ...BASE, endpoint: origin, ...more(origin) };
  const answer = await call(sent);
  expect(revealed(JSON.stringify(seen))).toContain(CORE);
  expect(answer.outcome.body.text).toHaveLength(5);
  if (!shown) expect(answer.redacted).toBe(true);

  const { variables: _, forms: __, ...request } = sent;
  const saved = await owner.post(`${project}/requests`, { name: "Mine", request });
  const past = await owner.get(`${project}/history/${answer.remembered.id}`);
  const fork = `${PROJECTS}/${(await owner.post(`${project}/fork`)).json.id}`;
  const [copy] = (await owner.get(`${fork}/requests`)).json.requests;
  const zip = unzipSync((await owner.get(`${project}/bindings.zip`)).bytes, {
    filter: ({ name }) => !name.includes("runtime/"),
  });
  const places = {
    answer: shown ? "" : JSON.stringify(answer),
    saved: saved.text,
    history: past.text + (await owner.get(`${project}/history`)).text,
    list: (await owner.get(`${project}/secrets`)).text,
    code: (await owner.post(`${project}/call/code`, sent)).json.curl.concat(
      (await owner.post(`${project}/call/code`, sent)).text,
    ),
    shared: (await guest.get(`${project}/requests/${saved.json.id}`)).text,
    fork: (await owner.get(`${fork}/requests/${copy.id}`)).text,
    zip: Buffer.concat(Object.values(zip)).toString(),
    log: JSON.stringify(logs.map((log) => log.mock.calls)),
  };
  for (const [place, text] of Object.entries(places)) expect(revealed(text).includes(CORE), place).toBe(false);
  const folder = await server.stored();
  expect([folder.includes(saved.json.id), folder.includes(CORE)]).toEqual([true, false]);

  // The owner can send it again, and nobody else can, nor a fork.
  for (const kept of [past.json.request, saved.json.request]) {
    expect((await call({ ...kept, variables: {} })).outcome).toHaveProperty("body");
    expect(wire(seen.at(-1))).toEqual(wire(seen[0]));
  }
  const again = { ...saved.json.request, variables: {} };
  expect((await call(again, guest)).missingSecrets).toMatchObject([{ origin }]);
  expect((await owner.post(`${fork}/call`, again)).json.missingSecrets).toMatchObject([{ origin }]);
  expect(seen).toHaveLength(3);
});

test("a secret goes to no other origin: by endpoint, variable, redirect or proxy", async () => {
  const other = await echoService();
  const origin = await remote((_, response) => response.writeHead(307, { location: other.origin }).end());
  const { call } = await open(origin);
  const through = (proxy) => ({ endpoint: origin, settings: { ...BY_REFERENCE.settings, proxy } });
  for (const [request, kind] of [
    [{ endpoint: other.origin }, "secret"],
    [{ endpoint: "${host}/soap", variables: { host: other.origin } }, "secret"],
    [{ endpoint: `${origin}@${other.origin.slice(7)}` }, "secret"],
    [{ endpoint: `${origin}\${rest}`, variables: { rest: `@${other.origin.slice(7)}` } }, "secret"],
    [{ endpoint: `${origin}\${secret:password}` }, "usage"],
    [{ endpoint: origin }, "transport"],
    [through({ url: other.origin }), "secret"],
  ]) {
    expect((await call({ ...BY_REFERENCE, ...request })).outcome.error.kind, JSON.stringify(request)).toBe(kind);
  }
  expect(other.seen).toEqual([]);
});

test("a message about a wrong value does not quote the secret", async () => {
  const { origin } = await echoService();
  const { owner, project, call } = await open();
  await owner.send("PUT", `${project}/secrets`, { origin, name: "long", value: CORE.repeat(30) });
  const answer = await call({ ...BASE, endpoint: origin, data: { text: "", id: "${secret:long}" } });
  expect(answer.outcome.error.kind).toBe("validation");
  expect(JSON.stringify(answer)).not.toContain(CORE);
  const unreadable = await call({ ...BASE, endpoint: `http://ann:${CORE}#1@127.0.0.1:1/` });
  expect(JSON.stringify(unreadable)).not.toContain(CORE);
});

test("a session that the service hands out is in the live answer's exact bytes, and not in the history", async () => {
  const reply = Buffer.from(
    `<?xml version="1.0" encoding="ISO-8859-1"?>\r\n${echoed(`<text>é ${CORE}</text><sessionId>${CORE}</sessionId>`)}`,
    "latin1",
  );
  const { origin } = await echoService(reply);
  const { owner, project, call } = await open();
  const answer = await call({ ...BASE, endpoint: origin });
  expect([answer.response.bytes, answer.outcome.body.sessionId]).toEqual([reply.toString("base64"), CORE]);
  const past = await owner.get(`${project}/history/${answer.remembered.id}`);
  expect(past.json.answer.outcome.body).toEqual({ text: ["é ***"], sessionId: "***" });
  expect(revealed(past.text)).not.toContain(CORE);
});

test.each([{ password: CORE }, { url: `https://ann:${CORE}@bank.example` }, { header: `Bearer ${CORE}` }])(
  "an environment refuses the secret in %j",
  async (variables) => {
    const { owner, project } = await open();
    const { json, text } = await owner.post(`${project}/environments`, { name: "Test", variables });
    expect(json.code).toBe("secret-in-variable");
    expect(text).not.toContain(CORE);
  },
);

test.each([
  ["p&ss wörd", "p&#38;ss w&#xF6;rd"],
  ["p&ss wörd", "p%26ss+w%C3%B6rd"],
  ['p"ss\\word', 'p\\"ss\\\\word'],
])("%s is found as %s", (secret, echo) => {
  expect(new Scrubber([secret]).text(`[${echo}]`)).toBe("[***]");
});

test("scrubbing keeps tags, longer words and UTF-16 readable", () => {
  expect(new Scrubber(["test"]).text("<a:test>latest test</a:test>")).toBe("<a:test>latest ***</a:test>");
  expect(Buffer.from(new Scrubber([CORE]).bytes(Buffer.from(`<a>${CORE}</a>`, "utf16le"))).toString("utf16le")).toBe(
    "<a>***</a>",
  );
});

test("secrets open after a restart, and only with their own key", async () => {
  const { origin } = await echoService();
  const { call } = await open(origin);
  if (!POSTGRES) expect(statSync(join(server.dataDir, "secret.key")).mode & 0o077).toBe(0);
  expect(() => readSettings("127.0.0.1", { SOAPSTONE_SECRET_KEY: "short" })).toThrow("too short");
  const changing = { SOAPSTONE_ACCEPT_NEW_KEY: POSTGRES && "true" };
  await server.restart({ secretKey: "k".repeat(32) }, changing);
  expect((await call({ ...BY_REFERENCE, endpoint: origin })).missingSecrets).toHaveLength(1);
  await server.restart({}, changing);
  expect((await call({ ...BY_REFERENCE, endpoint: origin })).outcome).toHaveProperty("body");
}, 60_000);
