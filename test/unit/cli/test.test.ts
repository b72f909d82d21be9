import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { echoService } from "../server/support/echo.js";
import { envelope, replying, soapstone, stub, TILL } from "./support.js";

afterEach(() => vi.unstubAllEnvs());

const ref = (name: string) => `\${${name}}`;
const total = (amount: string, more = "") =>
  envelope(`<AddResponse xmlns="urn:till"><total>${amount}</total>${more}</AddResponse>`);
const full = (limit: string) =>
  envelope(
    `<s:Fault><faultcode>s:Client</faultcode><faultstring>Full</faultstring><detail><Overflow xmlns="urn:till"><limit>${limit}</limit></Overflow></detail></s:Fault>`,
  );
const add = (name: string, request = {}, more = {}) => ({
  name,
  request: { operation: "Add", data: { account: "1", amount: "1" }, ...request },
  ...more,
});

/** Runs a file of checks, which stands beside the contract. */
async function run(checks: unknown[], args: string[], more = {}) {
  const folder = mkdtempSync(join(tmpdir(), "soapstone-checks-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  copyFileSync(TILL, join(folder, "till.wsdl"));
  const [path, report] = [join(folder, "checks.json"), join(folder, "out/report.xml")];
  writeFileSync(
    path,
    JSON.stringify({ format: "soapstone-checks", version: 1, contract: { location: "till.wsdl" }, checks, ...more }),
  );
  return {
    ...(await soapstone(["test", path, "--junit", report, ...args])),
    report: () => readFileSync(report, "utf8"),
  };
}

test("takes variables from an environment and from flags, and passes values on exactly", async () => {
  const service = await replying(total("9007199254740993.10"));
  const environments = [{ name: "Test", variables: { url: service.url, account: "1", least: "9007199254740993.09" } }];
  const checks = [
    add(
      "First",
      { endpoint: ref("url"), data: { account: ref("account"), amount: "1" } },
      {
        assertions: [{ kind: "valid" }, { kind: "value", path: "body.total", is: "greaterThan", value: ref("least") }],
        captures: [{ variable: "sum", path: "body.total" }],
      },
    ),
    add("Second", { endpoint: ref("url"), data: { account: "1", amount: ref("sum") } }),
  ];
  const { status, stdout } = await run(checks, ["--env", "Test", "--var", "account=9007199254740995"], {
    environments,
  });
  expect(stdout).toMatch(/^pass +First \(\d+ ms\)\npass +Second \(\d+ ms\)\n\n2 passed\n$/);
  expect(status).toBe(0);
  expect(service.requests[0].body).toContain(">9007199254740995<");
  expect(service.requests[1].body).toContain(">9007199254740993.10<");
});

test("a failure is 1, tells what came, and skips only what depends on it", async () => {
  const service = await replying(total("2", "<extra/>"));
  const checks = [
    add("Strays", {}, { assertions: [{ kind: "valid" }], captures: [{ variable: "sum", path: "body.sum" }] }),
    add("Depends", { data: { account: "1", amount: ref("sum") } }),
    add("Alone"),
  ];
  const { status, json, report } = await run(checks, ["--endpoint", service.url, "--var", "sum=1", "--json"]);
  expect(json.summary).toEqual({ passed: 1, failed: 1, error: 0, skipped: 1 });
  expect(json.checks[0]).toMatchObject({
    findings: [{ passed: false, actual: expect.stringContaining("extra") }, { passed: false }],
    response: { startLine: "200 OK", body: total("2", "<extra/>") },
  });
  expect(report()).toContain('tests="3" failures="1" errors="0"');
  expect([status, service.requests.length]).toEqual([1, 2]);
});

test("an expected fault passes, and its detail is validated", async () => {
  const assertions = [
    { kind: "fault", name: "Full" },
    { kind: "valid" },
    { kind: "value", path: "fault.detail.limit", is: "atMost", value: "9" },
  ];
  const [good, bad] = [await replying(full("9"), 500), await replying(full("many"), 500)];
  const { json } = await run(
    [good, bad].map(({ url }) => add("Full", { endpoint: url }, { assertions })),
    ["--json"],
  );
  expect(json.checks.map(({ findings }) => findings.map(({ passed }) => passed))).toEqual([
    [true, true, true],
    [true, false, false],
  ]);
});

test("a service that does not answer with SOAP, or in time, is 3", async () => {
  const [page, silent] = [await replying("<html/>", 502, "text/html"), await stub(() => {})];
  const { status, json } = await run(
    [add("Page", { endpoint: page.url }), add("Silent", { endpoint: silent.url, timeoutMs: 50 })],
    ["--json"],
  );
  expect([status, ...json.checks.map(({ error }) => error.kind)]).toEqual([3, "transport", "timeout"]);
});

test("secrets come from the environment, go to one origin, and are in no report", async () => {
  vi.stubEnv("SOAPSTONE_SECRET_API_KEY", "s3cret&<value>");
  const [service, other] = [await echoService(), await echoService()];
  const password = ref("secret:api-key");
  const settings = { auth: { username: "ann", password }, security: { usernameToken: { username: "ann", password } } };
  const assertions = [{ kind: "value", path: "body.total", is: "equals", value: password }];
  const checks = [service, other].map(({ origin }) => add("Login", { endpoint: origin, settings }, { assertions }));
  const { status, stdout, stderr, report } = await run(checks, ["--verbose"]);
  const basic = Buffer.from("ann:s3cret&<value>").toString("base64");
  expect(service.seen).toMatchObject([
    { headers: { authorization: `Basic ${basic}` }, body: expect.stringContaining("s3cret&amp;&lt;value") },
  ]);
  expect(stdout).toContain("UsernameToken");
  expect(stdout + stderr + report()).not.toMatch(new RegExp(`s3cret|${basic.slice(0, 20)}`));
  expect(stdout).toContain(`SOAPSTONE_SECRET_API_KEY_AT_127_0_0_1_${new URL(other.origin).port}`);
  expect([status, other.seen]).toEqual([2, []]);
});

test.each([
  [{ version: 2 }, [], "Update Soapstone"],
  [{ format: "other" }, [], "not a file of checks"],
  [{ checks: [] }, [], "has no checks"],
  [{ checks: [add("A", {}, { assertions: [{ kind: "script" }] })] }, [], "checks[0].assertions[0].kind"],
  [{ environments: [{ name: "Test", variables: {} }] }, ["--env", "Live"], 'Choose from "Test"'],
])("%j is wrong usage", async (more, args, message) => {
  const { status, json } = await run([add("A")], [...args, "--json"], more);
  expect([status, json.error.message]).toEqual([2, expect.stringContaining(message)]);
});
