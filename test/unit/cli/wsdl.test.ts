import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { compile } from "../../../lib/index.js";
import { elements, fixture } from "../tools/authoring/support.js";
import { soapstone } from "./support.js";

const cwd = mkdtempSync(join(tmpdir(), "soapstone-wsdl-"));
afterAll(() => rmSync(cwd, { recursive: true }));

test("an imported schema is found from where the WSDL is written", async () => {
  writeFileSync(join(cwd, "my api.xsd"), elements("PingIn PingOut"));
  const flags = ["--schemas", "import", "--request-suffix", "In", "--response-suffix", "Out", "--json"];
  const { status, json } = await soapstone(["wsdl", "my api.xsd", "--name", "Api", "--out", "out/api.wsdl", ...flags], {
    cwd,
  });
  expect({ status, json }).toMatchObject({ status: 0, json: { name: "Api", operations: [{ name: "Ping" }] } });
  expect(readFileSync(join(cwd, "out/api.wsdl"), "utf8")).toContain('schemaLocation="../my%20api.xsd"');
});

test("TypeScript gives a WSDL, and on request a schema beside it", async () => {
  const { stdout } = await soapstone(["wsdl", fixture("shop.ts"), "--out", "shop.wsdl", "--schemas", "import"], {
    cwd,
  });
  expect(stdout).toBe("Wrote shop.wsdl and shop.xsd: Shop, with 5 operations.\n");
  expect(await compile([join(cwd, "shop.wsdl")])).toMatchObject({ diagnostics: [], operations: { length: 5 } });
}, 60_000);

test("an unusable source exits with 2 and names the place", async () => {
  writeFileSync(join(cwd, "none.xsd"), elements("a"));
  const { status, stderr } = await soapstone(["wsdl", "none.xsd", "--out", "none.wsdl"], { cwd });
  expect({ status, stderr }).toEqual({
    status: 2,
    stderr: expect.stringMatching(/^none\.xsd:1:1: error: No elements pair/),
  });
});
