import { expect, test } from "vitest";
import { version } from "../../../package.json";
import { soapstone, TILL } from "./support.js";

test("prints its version and its commands", async () => {
  expect(await soapstone(["--version"])).toMatchObject({ status: 0, stdout: `${version}\n` });
  const { status, stdout } = await soapstone(["--help"]);
  expect(status).toBe(0);
  for (const name of ["serve", "generate", "inspect", "validate", "convert", "sample", "call"])
    expect(stdout).toContain(`\n  ${name} `);
});

test.each([
  [[], "Usage"],
  [["genrate"], "Did you mean generate"],
  [["serve", "--port", "99999"], "0 to 65535"],
])("%j is wrong usage", async (args, words) => {
  expect(await soapstone(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(words) });
});

test.each([
  [["generate", TILL], "--out"],
  [["validate", "a.xml"], "--schema"],
  [["validate", "--schema", TILL, "absent.xml"], "absent.xml does not exist"],
  [["sample", TILL], "--operation"],
  [["sample", TILL, "--element", "Add", "--response"], "cannot be used with"],
  [["call", TILL, "Add", "--data", "{"], "not valid JSON"],
  [["call", TILL, "Add", "--endpoint", "ftp://127.0.0.1"], "http://"],
  [["call", TILL, "Add", "--header", "A: 1\r\nB: 2"], "on one line"],
])("wrong usage %# is one JSON value with --json", async (args, words) => {
  expect(await soapstone([...args, "--json"])).toMatchObject({
    status: 2,
    json: { error: { kind: "usage", message: expect.stringContaining(words) } },
  });
});

test.each([
  ["generate", "absent.wsdl", "--out", "never-written"],
  ["validate", "--schema", "absent.wsdl", "-"],
  ["convert", "--schema", "absent.wsdl", "-"],
  ["sample", "absent.wsdl", "--element", "Add"],
  ["call", "absent.wsdl", "Add"],
])("%s refuses an unusable contract", async (...args) => {
  expect(await soapstone([...args, "--json"])).toMatchObject({
    status: 2,
    json: { error: { kind: "contract", diagnostics: [{ code: "file-not-found" }] } },
  });
});
