import { expect, test } from "vitest";
import { schema } from "../compiler/bundle/fixtures.js";
import { soapstone, TILL } from "./support.js";

const sample = (...args: string[]) => soapstone(["sample", TILL, ...args]);

test.each([
  [["--element", "{urn:till}Add"], /<(\w+:)?Add\b/],
  [["--operation", "Add"], /xmlsoap\.org\/soap\/envelope.*Session.*account/s],
  [["--operation", "Add", "--response", "--port-name", "Till12"], /2003\/05\/soap-envelope.*total/s],
])("%j prints XML that is valid", async (args, pattern) => {
  const { status, stdout } = await sample(...args);
  expect([status, stdout]).toEqual([0, expect.stringMatching(pattern)]);
  expect((await soapstone(["validate", "--schema", TILL, "-"], { input: stdout })).stdout).toBe("<stdin>: valid\n");
});

test("--json gives what convert and call take, the same each time, and --full the optional members", async () => {
  const { json } = await sample("--element", "Add", "--json");
  expect(json).toEqual({
    element: "{urn:till}Add",
    value: { account: expect.any(String), amount: expect.any(String) },
  });
  expect((await sample("--operation", "Add", "--json")).json).toEqual(json.value);
  expect((await sample("--operation", "Add", "--json", "--full")).json).toHaveProperty("size");
});

test.each([
  [["--operation", "Ad"], 2, "Add"],
  [["--element", "Sesion"], 2, "Session"],
  [["--operation", "Ring", "--response"], 2, "one-way"],
  [["--element", "Token"], 1, "abstract"],
])("%j says why there is none", async (args, status, words) => {
  expect(await sample(...args)).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(words) });
});

test("mixed content is not indented, since that would add text", async () => {
  const model = '<xs:sequence><xs:element name="b" type="xs:int"/></xs:sequence>';
  const input = schema("", `<xs:element name="a"><xs:complexType mixed="true">${model}</xs:complexType></xs:element>`);
  expect((await soapstone(["sample", "-", "--element", "a"], { input })).stdout).toMatch(/<a>[^\n]*<b>[^\n]*<\/a>/);
});
