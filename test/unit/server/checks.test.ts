import { expect, test, vi } from "vitest";
import { ECHO_WSDL, echoed, echoService } from "./support/echo.js";
import { form, PROJECTS, remote, testServer } from "./support/server.js";

const server = testServer();
const ref = (name: string) => `\${${name}}`;

async function start() {
  const user = server.user();
  const project = await user.create(form({ "echo.wsdl": ECHO_WSDL }));
  async function add(name: string, request: object, expectations = {}) {
    const saved = await user.post(`${project}/requests`, {
      name,
      request: { operation: "Echo", data: { text: "a" }, ...request },
    });
    const { status, json } = await user.send("PUT", `${project}/checks/${saved.json.id}`, expectations);
    expect(status, json.detail).toBe(200);
    return json.id;
  }
  async function run(body = {}, who = user) {
    const { text } = await who.post(`${project}/checks/run`, body);
    const events = text
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(events.at(-1)).toEqual({ event: "end" });
    return { text, results: events.slice(1, -1).map(({ result }) => result) };
  }
  return { user, project, add, run };
}

test("a session's token reaches the next request as text, and neither the report nor the export holds a secret", async () => {
  const { user, project, add, run } = await start();
  const token = `t0ken<${ref("secret:password")}>`;
  const login = await echoService(echoed(`<sessionId>${token.replace("<", "&lt;")}</sessionId>`));
  const echo = await echoService();
  const captures = [{ variable: "ticket", path: "body.sessionId" }];
  const first = await add(
    "Log in",
    { endpoint: login.origin, data: { text: "a", password: "hunter2-hunter2" } },
    { captures },
  );
  await add(
    "Use",
    { endpoint: echo.origin, data: { text: ref("ticket") } },
    { assertions: [{ kind: "value", path: "body.text[3]", is: "contains", value: "t0k" }] },
  );

  const { text, results } = await run();
  expect(results.map(({ status }) => status)).toEqual(["passed", "passed"]);
  expect(login.seen[0].body).toContain("hunter2-hunter2");
  expect(echo.seen[0].body).toContain(`t0ken&lt;${ref("secret:password")}`);
  expect(text + (await user.get(`${project}/checks.json`)).text).not.toMatch(/hunter2|t0ken/);
  expect((await run({ until: first })).results).toHaveLength(1);
  expect((await user.get(`${project}/history`)).json.calls).toEqual([]);

  const viewer = server.user();
  await viewer.get((await user.post(`${project}/shares`, { role: "view" })).json.url);
  expect((await run({}, viewer)).results).toMatchObject([
    { status: "error", missingSecrets: [{ origin: login.origin }] },
    { status: "skipped" },
  ]);
});

test("a secret that a service repeats is not passed on to another", async () => {
  const { add, run } = await start();
  const [bank, other] = [await echoService(), await echoService()];
  const captures = [{ variable: "echo", path: "body.text[3]" }];
  await add("Log in", { endpoint: bank.origin, data: { text: "a", password: "hunter2-hunter2" } }, { captures });
  await add("Tell", { endpoint: other.origin, data: { text: ref("echo") } });
  const { text, results } = await run();
  expect(results).toMatchObject([
    { findings: [{ passed: false, actual: expect.stringContaining("never passed on") }] },
    { status: "skipped" },
  ]);
  expect([text.includes("hunter2"), other.seen]).toEqual([false, []]);
});

test("checks keep their order, through a new save and a fork, and go with their request", async () => {
  const { user, project, add } = await start();
  const assertions = [{ kind: "time", maxMs: 500 }];
  const [a, b, c] = [await add("A", {}), await add("B", {}, { assertions }), await add("C", {})];
  const names = async (path = project) =>
    (await user.get(`${path}/checks`)).json.checks.map(({ name }) => name).join("");
  await user.send("PUT", `${project}/checks`, { order: [c, "unknown", b] });
  await user.send("PUT", `${project}/requests/${b}`, { name: "D", request: { operation: "Echo" } });
  const fork = `${PROJECTS}/${(await user.post(`${project}/fork`)).json.id}`;
  await user.send("DELETE", `${project}/requests/${c}`);
  await user.send("DELETE", `${project}/checks/${a}`);
  expect([await names(), await names(fork)]).toEqual(["D", "CDA"]);
  expect((await user.get(`${fork}/checks`)).json.checks[1].assertions).toEqual(assertions);
  expect((await user.send("PUT", `${fork}/checks/${b}`, {})).status).toBe(404);
  expect((await user.send("PUT", `${project}/checks/${a}`, { version: 0 })).status).toBe(200);
  expect(await names()).toBe("DA");
});

test.each([
  [{ version: 7 }, 409, "meanwhile"],
  [{ version: 0 }, 409, "meanwhile"],
  [{ assertions: [{ kind: "exists", path: "text" }] }, 400, "starts with body"],
  [{ captures: [{ variable: "a", path: "body.text[*]" }] }, 400, "Only one value"],
  [{ assertions: [{ kind: "value", path: "body.sessionId", is: "equals", value: "abc" }] }, 422, "looks like a secret"],
])("%j is refused", async (change, status, words) => {
  const { user, project, add } = await start();
  const answer = await user.send("PUT", `${project}/checks/${await add("A", {})}`, change);
  expect([answer.status, answer.text]).toEqual([status, expect.stringContaining(words)]);
});

test("closing the connection ends the call, and makes no further one", async () => {
  const { user, project, add, run } = await start();
  const [cancel, closed, next] = [new AbortController(), vi.fn(), await echoService()];
  const silent = await remote((_, response) => {
    response.on("close", closed);
    cancel.abort();
  });
  const first = await add("Silent", { endpoint: silent });
  await add("Next", { endpoint: next.origin });
  await expect(user.send("POST", `${project}/checks/run`, {}, { signal: cancel.signal })).rejects.toThrow();
  await vi.waitFor(() => expect(closed).toHaveBeenCalled(), 10_000);
  await user.send("DELETE", `${project}/checks/${first}`);
  await run();
  expect(next.seen).toHaveLength(1);
});
