import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { mockCommand } from "../../support/mock-command.js";
import { ADD, envelope, replying, soapstone, TILL } from "./support.js";

const folder = mkdtempSync(join(tmpdir(), "soapstone-mock-"));
afterAll(() => rmSync(folder, { recursive: true }));

const post = (url, headers = {}) =>
  fetch(url, { method: "POST", body: envelope(ADD), headers: { "content-type": "text/xml", ...headers } });

test("it serves a contract by its WSDL to the call command", async () => {
  const url = await mockCommand(TILL);
  const { status, json } = await soapstone([
    "call",
    `${url}?wsdl`,
    "Add",
    "--data",
    '{"account":1,"amount":2}',
    "--json",
  ]);
  expect([status, json.warnings]).toEqual([0, []]);
  const busy = await soapstone(["mock", TILL, "--port", new URL(url).port]);
  expect([busy.status, busy.stderr]).toEqual([2, expect.stringContaining("it is in use")]);
});

test("what it records, it replays", async () => {
  const real = await replying(
    envelope("<s:Fault><faultcode>s:Server</faultcode><faultstring>Shut</faultstring></s:Fault>"),
    500,
  );
  const file = join(folder, "recorded.json");
  const recorder = await mockCommand(TILL, "--forward", real.url, "--record", file, "--bearer", "hush");
  expect((await post(recorder, { origin: "http://127.0.0.1:9" })).status).toBe(403);
  await post(recorder);
  await post(recorder);
  expect(real.requests.map(({ headers }) => headers.authorization)).toEqual(["Bearer hush", "Bearer hush"]);
  expect(JSON.parse(readFileSync(file, "utf8")).rules).toMatchObject([
    { operation: "Add", when: [{ equals: "9007199254740993" }, { equals: "1.50" }], fault: { reason: "Shut" } },
  ]);
  expect(await (await post(await mockCommand(TILL, "--rules", file))).text()).toContain("Shut");
});

test("a bad rules file stops it, and is never overwritten", async () => {
  const file = join(folder, "bad.json");
  const content = '{ "rules": [{ "operation": "Ad" }] }';
  writeFileSync(file, content);
  for (const flags of [["--rules"], ["--forward", "http://127.0.0.1:9/", "--record"]]) {
    const { status, stderr } = await soapstone(["mock", TILL, "--port", "0", ...flags, file]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/rules\[0\]\.operation.*Choose from "Add"/)]);
  }
  expect(readFileSync(file, "utf8")).toBe(content);
});
