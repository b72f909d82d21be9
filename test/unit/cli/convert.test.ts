import { expect, test } from "vitest";
import { onDisk } from "../compiler/bundle/fixtures.js";
import { ADD, soapstone, TILL } from "./support.js";

const convert = (input: string | Buffer, ...flags: string[]) =>
  soapstone(["convert", "--schema", TILL, "-", ...flags], { input });

const DOCUMENT = { element: "{urn:till}Add", value: { account: "9007199254740993", amount: "1.50" } };

test("goes from XML to JSON and back", async () => {
  const { status, stdout } = await convert(ADD);
  expect([status, JSON.parse(stdout)]).toEqual([0, DOCUMENT]);
  const xml = (await convert(stdout)).stdout;
  expect((await convert(xml, "--json")).json).toEqual(DOCUMENT);
  expect((await convert(stdout, "--json")).json).toEqual({ xml: xml.trimEnd() });
});

test("keeps numbers that a double cannot hold, also from UTF-16", async () => {
  const json = '{"element":"Add","value":{"amount":0.12345678901234567890,"account":9007199254740993}}';
  const { stdout } = await convert(Buffer.from(`\ufeff${json}`, "utf16le"));
  expect(stdout).toMatch(/>9007199254740993<.*>0\.12345678901234567890</s);
});

test.each([
  [ADD.replace("1.50", "x"), 1, "validation", "amount"],
  [ADD.slice(0, -6), 1, "validation", "cut short"],
  ['{"element":"Add","value":{"account":1,"amont":2}}', 1, "validation", "amont"],
  [ADD.replace("</Add>", "<size>tre\u0300s petit</size></Add>"), 1, "validation", "accents are composed"],
  [ADD.replace("</Add>", "<size>très\xa0petit</size></Add>"), 1, "validation", "no-break space"],
  ['{"element":"Ad","value":{}}', 2, "usage", "Add"],
  ['{"account":1}', 2, "usage", "element"],
  ['{\n"element" 1}', 2, "usage", "line 2"],
])("refuses %s", async (input, status, kind, words) => {
  expect(await convert(input, "--json")).toMatchObject({
    status,
    json: { error: { kind } },
    stdout: expect.stringContaining(words),
  });
});

test("a .json file that starts with something else is refused as JSON", async () => {
  const cwd = onDisk({ "a.json": "// note\n{}" });
  expect((await soapstone(["convert", "--schema", TILL, "a.json"], { cwd })).stderr).toContain("not valid JSON");
});
