import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compile } from "../../../../lib/tools/contract.js";
import { lint } from "../../../../lib/tools/lint/lint.js";
import { LINT_RULES } from "../../../../lib/tools/lint/rules.js";
import { inMemory } from "../../compiler/bundle/fixtures.js";
import { SCHEMA_CASES } from "./schema-cases.js";
import { lintFiles, version, xsd } from "./support.js";
import { DOCUMENT, WSDL_CASES } from "./wsdl-cases.js";

const CASES = [...SCHEMA_CASES, ...WSDL_CASES];
const RULES = Object.values(LINT_RULES).flat();

async function brokenRules(...input: Parameters<typeof lintFiles>) {
  const { diagnostics } = await lintFiles(...input);
  return [...new Set(diagnostics.filter(({ group }) => group !== "compiler").map(({ code }) => code))];
}

describe.each(CASES)("%s: %s", (rule, _, files) => {
  test("fires, and no other rule does", async () => {
    expect(await brokenRules(version(files, "broken"))).toEqual([rule]);
  });

  test("is quiet once mended", async () => {
    expect((await lintFiles(version(files, "mended"))).diagnostics).toEqual([]);
  });
});

test("every rule has a case, and stands in the manual", () => {
  const manual = readFileSync(new URL("../../../../docs/lint.md", import.meta.url), "utf8");
  expect(RULES.filter((rule) => !CASES.some(([tested]) => tested === rule))).toEqual([]);
  expect(RULES.filter((rule) => !manual.includes(`\`${rule}\``))).toEqual([]);
});

const AMBIGUOUS = {
  "a.xsd": xsd(
    '<complexType name="T"><sequence>\n<element name="a" minOccurs="0"/>\n  <any/></sequence></complexType>',
  ),
};

test("a finding has its place and remedy, and is no diagnostic of a compile", async () => {
  expect(await lintFiles(AMBIGUOUS)).toEqual({
    readable: true,
    errors: 1,
    warnings: 0,
    diagnostics: [
      {
        severity: "error",
        code: "cos-nonambig",
        group: "xsd",
        message: expect.stringMatching(/<a> could match this xs:any or the element "a" on line 3\. Narrow/),
        file: "a.xsd",
        line: 4,
        column: 3,
      },
    ],
  });
  expect((await compile(inMemory(AMBIGUOUS))).diagnostics).toEqual([]);
});

test("rules and groups can be switched off, but not the compiler's errors", async () => {
  for (const name of ["cos-nonambig", "XSD"]) expect(await brokenRules(AMBIGUOUS, { disable: [name] })).toEqual([]);
  expect(await brokenRules(AMBIGUOUS, { disable: ["ws-i"] })).toEqual(["cos-nonambig"]);
  await expect(lintFiles(AMBIGUOUS, { disable: ["cos-nonambi"] })).rejects.toThrow('Did you mean "cos-nonambig"?');

  const unknown = { "a.wsdl": DOCUMENT.replace("t:Ask", "t:Nope") };
  expect(await brokenRules(unknown, { disable: ["ws-i"] })).toEqual(["wsdl-reference"]);
  expect((await lintFiles(unknown, { disable: ["ws-i", "wsdl"] })).diagnostics).toMatchObject([
    { severity: "error", code: "unknown-element", group: "compiler" },
  ]);
});

test("a SOAP 1.2 binding is held to the same rules", async () => {
  const soap12 = DOCUMENT.replace("wsdl/soap/", "wsdl/soap12/");
  expect(await brokenRules({ "a.wsdl": soap12 })).toEqual([]);
  expect(await brokenRules({ "a.wsdl": soap12.replace('"literal"', '"encoded"') })).toEqual(["R2706"]);
});

test("a restriction may empty a group of its base", async () => {
  const content = (max: number) =>
    `<sequence><choice minOccurs="0"><element name="a"/><element name="b"/></choice>
     <sequence><element name="c" minOccurs="0" maxOccurs="${max}"/></sequence></sequence>`;
  const types = `<complexType name="B">${content(1)}</complexType>
    <complexType name="T"><complexContent><restriction base="t:B">${content(0)}</restriction></complexContent></complexType>`;
  expect(await brokenRules({ "a.xsd": xsd(types) })).toEqual([]);
});

test("the profile does not apply to a schema alone", async () => {
  expect(await brokenRules({ "a.xsd": xsd('<element name="ArrayOfInt"/>') })).toEqual([]);
});

test("input that is no contract is told apart from one with errors", async () => {
  expect(await lintFiles({ "a.wsdl": "<definitions" })).toMatchObject({ readable: false });
  expect(await lint([])).toMatchObject({ readable: false, errors: 1 });
});
