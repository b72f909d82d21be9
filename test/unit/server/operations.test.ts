import { once } from "node:events";
import { createServer, request } from "node:http";
import { connect } from "node:net";
import { Writable } from "node:stream";
import { text } from "node:stream/consumers";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { serverContext, setServerContext } from "../../../lib/server/context.js";
import { checkHostAndOrigin } from "../../../lib/server/http/host-guard.js";
import { Connections } from "../../../lib/server/operations/connections.js";
import { clientAddress } from "../../../lib/server/operations/current-request.js";
import { healthProbe } from "../../../lib/server/operations/health.js";
import { log, logError, setSink } from "../../../lib/server/operations/log.js";
import { captureConsole, jsonSink } from "../../../lib/server/operations/logger.js";
import { findClient, parseTrustedProxies } from "../../../lib/server/operations/proxies.js";
import { routeFinder } from "../../../lib/server/operations/routes.js";
import { readSettings } from "../../../lib/server/settings.js";
import { startServer } from "../../../lib/server/start.js";
import { PROJECTS, testServer } from "./support/server.js";

const server = testServer();
const TOKEN = "Zk3vQ9xL0pW7-aB2cD4eF6gH8iJ_mN5oP1qR3sT5uV7";
let lines = [];

beforeEach(() => {
  lines = [];
  const write = (line, _encoding, done) => done(void lines.push(JSON.parse(line)));
  setSink(jsonSink("info", new Writable({ write })));
});

/** Unlike `fetch`, it sends any Host, and the path as it is. */
async function ask(port, path: string, headers = {}, method = "GET") {
  const [response] = await once(request({ host: "127.0.0.1", port, path, headers, method }).end(), "response");
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

/** A second server, whose app is one function. */
async function serving(variables, handle) {
  const settings = readSettings("127.0.0.1", { ...server.env, ...variables });
  const shared = serverContext();
  const running = await startServer(settings, 0, async () => handle);
  setServerContext(shared);
  let closed: Promise<void>;
  const close = () => (closed ??= running.close());
  onTestFinished(close);
  return { ...running, close };
}

test.each([
  ["0", "192.0.2.1", "198.51.100.7", "192.0.2.1"],
  ["1", "::ffff:10.0.0.2", "", "10.0.0.2"],
  ["1", "10.0.0.2", "203.0.113.9, 198.51.100.7", "198.51.100.7"],
  ["2", "10.0.0.2", "203.0.113.9,198.51.100.7:4711, 10.0.0.1", "198.51.100.7"],
  ["1", "10.0.0.2", "[2001:DB8:0::1]:443", "2001:db8::1"],
  ["2", "10.0.0.2", "198.51.100.7, unknown", "10.0.0.2"],
  ["10.0.0.0/8, ::1", "::1", "10.9.9.9, 198.51.100.7, 10.0.0.1", "198.51.100.7"],
  ["10.0.0.0/8", "192.0.2.1", "198.51.100.7", "192.0.2.1"],
])("trusting %s, the peer %s with X-Forwarded-For %j stands for %s", (proxies, peer, forwarded, client) => {
  expect(findClient(peer, forwarded, parseTrustedProxies(proxies))).toBe(client);
});

test.each([
  [{ host: "soap.example", origin: "https://soap.example" }, false, undefined],
  [{ host: "soap.example:443", origin: "https://soap.example" }, false, undefined],
  [{ host: "10.0.0.5:3000", origin: "https://soap.example" }, false, undefined],
  [{ host: "soap.example", origin: "http://soap.example" }, false, "foreign-origin"],
  [{ host: "app:3000", "x-forwarded-host": "soap.example", origin: "https://soap.example" }, true, undefined],
  [{ host: "app:3000", "x-forwarded-host": "soap.example" }, false, "foreign-host"],
  [{ host: "10.0.0.5:3000", "x-forwarded-host": "other.example" }, true, "foreign-host"],
])("behind a load balancer, %j (from a trusted proxy: %s) gives %s", (headers, trusted, code) => {
  expect(checkHostAndOrigin(headers, { host: "0.0.0.0", publicOrigin: "https://soap.example" }, trusted)?.code).toBe(
    code,
  );
});

test("a path is known by its route's pattern alone", () => {
  const find = routeFinder();
  const expected = {
    "/": "/",
    "/s/abc": "/s/[token]",
    "//s/abc": "unmatched",
    "/p/1/docs": "/p/[id]/docs/[[...target]]",
    "/api/v1/projects/1/checks/run": "/api/v1/projects/[id]/checks/run",
    "/api/v1/projects/1/checks/7": "/api/v1/projects/[id]/checks/[requestId]",
    "/api/v1/projects/1/files/a/b.xsd": "/api/v1/projects/[id]/files/[...path]",
    "/api/v1/projects/1/bindings-zip": "/api/[[...unknown]]",
    "/_next/static/a.js": "/_next/[...file]",
  };
  expect(Object.keys(expected).map((path) => find(path).pattern)).toEqual(Object.values(expected));
});

test("a request has one id, in its answer, its line and its error, and is counted", async () => {
  const user = server.user();
  const project = await user.create({ example: "recipe" });
  const { port } = new URL(server.url());
  const headers = { cookie: user.cookie, "x-request-id": "lb-17" };
  expect((await ask(port, `${project}?a=b`, headers)).headers["x-request-id"]).toBe("lb-17");
  const refused = await ask(port, PROJECTS, { "x-request-id": "a b" }, "PUT");
  expect([refused.status, refused.headers.allow]).toEqual([405, "GET, HEAD, OPTIONS, POST"]);
  expect(JSON.parse(refused.body).code).toBe("method-not-allowed");
  expect(refused.headers["x-request-id"]).toMatch(/^[\da-f-]{36}$/);

  await server.db().project.updateMany({ data: { options: '{"hunter2 is broken' } });
  const failed = await ask(port, `${project}/options`, { cookie: user.cookie });
  const id = failed.headers["x-request-id"];
  expect([failed.status, JSON.parse(failed.body).detail]).toEqual([500, expect.stringContaining(id)]);

  const metrics = (await ask(port, "/metrics")).body;
  expect(lines.filter(({ requestId }) => requestId === "lb-17")).toMatchObject([
    { level: "info", method: "GET", route: "/api/v1/projects/[id]", status: 200, durationMs: expect.any(Number) },
  ]);
  expect(lines.filter(({ requestId }) => requestId === id)).toMatchObject([
    {
      level: "error",
      error: { type: "SyntaxError", stack: expect.arrayContaining([expect.stringMatching(/options/)]) },
    },
    { status: 500 },
  ]);
  expect(metrics).toContain('soapstone_http_requests_total{method="PUT",route="/api/v1/projects",status="405"} 1');
  expect(metrics).toContain(
    'soapstone_http_request_duration_seconds_count{method="GET",route="/api/v1/projects/[id]"} 1',
  );
  expect(metrics).toContain('soapstone_worker_jobs{lane="build",state="waiting"} 0');
  expect(metrics).toMatch(/^process_resident_memory_bytes \d+$.*^nodejs_eventloop_lag_p99_seconds /ms);
  expect((await ask(port, "/metrics", { host: "other.example" })).status).toBe(403);
});

test("no error brings a secret into the log", async () => {
  const target = {};
  captureConsole(target);
  const attempts = [
    () => server.db().share.create({ data: { id: "hunter2", tokenHash: 7, role: "hunter2" } }),
    () => server.db().$queryRawUnsafe("SELECT 'hunter2' hunter2 'hunter2'"),
    () => JSON.parse('{"password":\nhunter2}'),
    () => new URL("http://[hunter2"),
    () => Buffer.alloc("hunter2"),
    () => Promise.reject({ password: "hunter2" }),
    () => Promise.reject(new Error("Failed", { cause: new Error("Key (email)=(hunter2) already exists") })),
    () => Promise.reject(new Error(`postgresql://ann:hunter2@db/x /cb?code=hunter2 /s//hunter2 soap_${TOKEN}`)),
  ];
  for (const attempt of attempts) await (async () => attempt())().catch(logError);
  expect(lines.filter(({ error }) => error)).toHaveLength(attempts.length);

  const { port } = await serving({}, async ({ url, headers }) => {
    target.warn(" ⚠", "Odd request", url, headers.cookie, headers.authorization);
    throw new Error(`Cannot serve ${url.replace("?", " ")}, that is ${decodeURIComponent(url)}`);
  });
  const escaped = Buffer.from(TOKEN).toString("hex").replace(/../g, "%$&");
  const headers = { cookie: "a=1; b=hunter2.cookie", authorization: "Other hunter2.auth" };
  for (const path of [`/s/${TOKEN}`, `//%73//${escaped}/`, "/x/hunter2.part", "/x?state=hunter2%2Ecode"]) {
    expect((await ask(port, path, headers)).status).toBe(500);
  }
  expect(lines.filter(({ msg, requestId }) => requestId && msg.startsWith("Odd request /"))).toHaveLength(4);
  expect(JSON.stringify(lines) + (await ask(port, "/metrics")).body).not.toMatch(/hunter2|Zk3v|%5a%6b/);
});

test("a log that fails or is not read loses lines, holds little, and says so once it works", async () => {
  const stream = Object.assign(new Writable(), { write: vi.fn((_line, done) => done(new Error("ENOSPC"))) });
  setSink(jsonSink("info", stream));
  log("info", "one");
  stream.emit("error", new Error("ENOSPC"));
  const backlog = vi.spyOn(stream, "writableLength", "get").mockReturnValue(5_000_000);
  log("info", "two");
  backlog.mockReturnValue(0);
  stream.write.mockImplementation((_line, done) => done());
  log("info", "three");
  log("info", "four");
  const written = stream.write.mock.calls.map(([line]) => JSON.parse(line));
  expect(written.map(({ msg, linesLost }) => `${msg} ${linesLost ?? 0}`)).toEqual(["one 0", "three 2", "four 0"]);
});

test("health fails when the database hangs, asks once for all who wait, and recovers", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const query = vi
    .fn()
    .mockReturnValueOnce(new Promise(() => {}))
    .mockRejectedValueOnce(new Error("Gone"));
  const probe = healthProbe(query.mockResolvedValue(undefined));
  const waiting = Promise.all([probe(), probe()]);
  await vi.advanceTimersByTimeAsync(2000);
  expect([...(await waiting), await probe(), await probe()].map((problem) => problem?.status)).toEqual([
    503,
    503,
    503,
    undefined,
  ]);
});

test("in public mode, health takes any Host until shutdown, metrics need their token, and a trusted proxy names the client", async () => {
  const open = { SOAPSTONE_PUBLIC_URL: "https://soap.example" };
  const handle = async (_request, response) => void response.end(clientAddress());
  const headers = { host: "soap.example", "x-forwarded-for": "198.51.100.7" };
  const plain = await serving({ ...open, SOAPSTONE_SHUTDOWN_DELAY_MS: "2000" }, handle);
  expect((await ask(plain.port, "/api/health", { host: "pod-7" })).body).toBe('{"status":"ok"}');
  expect((await ask(plain.port, "/metrics")).status).toBe(404);
  expect((await ask(plain.port, "/", headers)).body).toBe("127.0.0.1");
  plain.close();
  expect(JSON.parse((await ask(plain.port, "/api/health")).body)).toMatchObject({ status: 503, code: "shutting-down" });

  const { port } = await serving(
    {
      ...open,
      SOAPSTONE_METRICS_TOKEN: TOKEN,
      SOAPSTONE_TRUST_PROXY: "1",
      SOAPSTONE_LIMIT_ADDRESS_REQUESTS_PER_MINUTE: "1",
    },
    handle,
  );
  const scrape = async (token) =>
    (await ask(port, "/metrics", { host: "pod-7", authorization: `Bearer ${token}` })).status;
  expect([await scrape(""), await scrape("wrong"), await scrape(TOKEN)]).toEqual([401, 401, 200]);
  expect((await ask(port, "/", headers)).body).toBe("198.51.100.7");
  const limited = await ask(port, "/p/1", { ...headers, accept: "text/html" });
  expect([limited.status, limited.body]).toEqual([429, expect.stringMatching(/^Your address has reached/)]);
  expect(Number(limited.headers["retry-after"])).toBeGreaterThan(0);
  expect((await ask(port, "/_next/static/a.js", headers)).status).toBe(200);
  expect((await ask(port, "/", { ...headers, "x-forwarded-for": "198.51.100.8" })).status).toBe(200);
});

test.each([
  [60_000, 20_000_000],
  [0, "aborted"],
])("with a grace of %i ms, shutdown closes idle connections, and of an unread answer gives %s", async (grace, got) => {
  const listener = createServer((_request, response) => response.end("x".repeat(20_000_000)));
  const connections = new Connections(listener);
  await once(listener.listen(0, "127.0.0.1"), "listening");
  const { port } = listener.address();
  const idle = connect(port, "127.0.0.1").resume();
  const [unread] = await once(request({ host: "127.0.0.1", port }).end(), "response");
  const drained = connections.drain({ shutdownDelayMs: 0, shutdownGraceMs: grace });
  await once(idle, "close");
  if (grace === 0) await drained;
  expect(
    await text(unread).then(
      ({ length }) => length,
      ({ message }) => message,
    ),
  ).toBe(got);
  await drained;
});

test("a client that stops sending, or stops reading, is dropped; a slow answer is not", async () => {
  const { port, inFlight } = await serving({ SOAPSTONE_REQUEST_TIMEOUT_MS: "300" }, async ({ url }, response) => {
    if (url === "/slow") setTimeout(() => response.end("late"), 900);
    else response.end("x".repeat(20_000_000));
  });
  const silent = connect(port, "127.0.0.1");
  silent.write("GET / HTTP/1.1\r\n");
  const [unread] = await once(request({ host: "127.0.0.1", port }).end(), "response");
  expect(await text(silent)).toMatch(/^HTTP\/1.1 408/);
  expect((await ask(port, "/slow")).body).toBe("late");
  await vi.waitFor(() => expect(inFlight()).toBe(0), 10_000);
  await expect(text(unread)).rejects.toThrow("aborted");
});
