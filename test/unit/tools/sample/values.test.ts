import fc from "fast-check";
import { expect, test } from "vitest";
import { BUILT_IN_TYPE_IDS } from "../../../../lib/runtime/values/built-in-types.js";
import { contractOf, element, root, sampleOf, sequence, simple } from "./harness.js";

const restricted = (base, facets, more = "") => sampleOf(element("root", "t:T") + simple("T", base, facets) + more);

test("names suggest values", async () => {
  const names = ["contactEMail", "currencyCode", "Ctry", "homepageURL", "firstName"];
  const typed = [element("unitPrice", "xs:decimal"), element("startDate", "xs:date"), element("endDate", "xs:date")];
  expect(await sampleOf(root(sequence(...names.map((name) => element(name)), ...typed)))).toEqual({
    contactEMail: "info@example.com",
    currencyCode: "EUR",
    Ctry: "DE",
    homepageURL: "https://example.com/",
    firstName: "Example first name",
    unitPrice: "19.90",
    startDate: "2025-03-14",
    endDate: "2025-03-21",
  });
});

test("the names of the type and of the parent count too", async () => {
  const types = simple("CurrencyType", "xs:string", { enumeration: ["CHF", "EUR"] });
  const country = `<xs:element name="country"><xs:complexType>${sequence(element("code"))}</xs:complexType></xs:element>`;
  const value = await sampleOf(root(sequence(element("paidIn", "t:CurrencyType"), country)) + types);
  expect(value).toEqual({ paidIn: "EUR", country: { code: "DE" } });
});

test("every built-in type that needs no DTD has a sample", async () => {
  const ids = BUILT_IN_TYPE_IDS.filter((id) => !/ENTIT|NOTATION/.test(id));
  const value = await sampleOf(root(sequence(...ids.map((id) => element(id.slice(3), id)))));
  expect(Object.keys(value)).toHaveLength(ids.length);
  expect(value).toMatchObject({ long: 1n, negativeInteger: -1n, int: 1, IDREF: value.ID, IDREFS: [value.ID] });
});

test.each([
  ["xs:string", { pattern: "[A-Z]{2}-\\d{4}" }, "AB-1234"],
  ["xs:string", { pattern: "(ab|cde)+", length: 7 }, expect.stringMatching(/^.{7}$/)],
  ["xs:string", { pattern: "\\p{IsGreek}{2}[a-z-[a-y]]" }, expect.stringMatching(/^[\u0370-\u03ff]{2}z$/)],
  ["xs:string", { minLength: 300 }, expect.stringMatching(/^.{300}$/)],
  ["xs:string", { maxLength: 0 }, ""],
  ["xs:token", { enumeration: ["Unknown", "Open"] }, "Open"],
  ["xs:language", { length: 10 }, "x-examples"],
  ["xs:int", { minExclusive: 41, maxExclusive: 43 }, 42],
  ["xs:int", { pattern: "\\d{5}" }, 1],
  ["xs:integer", { minInclusive: "100000000000000000001" }, 100000000000000000001n],
  ["xs:decimal", { minExclusive: "0.001", maxExclusive: "0.002" }, "0.0011"],
  ["xs:decimal", { totalDigits: 2, fractionDigits: 0, maxExclusive: -98 }, "-99"],
  ["xs:double", { minExclusive: "1E300" }, expect.toSatisfy((value) => value > 1e300)],
  ["xs:date", { minExclusive: "2030-12-30", maxExclusive: "2031-01-01" }, "2030-12-31"],
  ["xs:dateTime", { pattern: ".*\\.\\d{3}Z" }, "2025-03-14T09:30:00.000Z"],
  ["xs:duration", { minExclusive: "P2Y", maxExclusive: "P2Y1D" }, "P2YT1S"],
  ["xs:hexBinary", { length: 2 }, new Uint8Array([0x45, 0x78])],
  ["xs:QName", { enumeration: "t:name" }, "{urn:t}name"],
  ["xs:QName", { pattern: ".+:.+" }, "{https://example.com/}root"],
  ["xs:NMTOKENS", { length: 2 }, ["root", "root2"]],
])("%s with %j", async (base, facets, expected) => {
  expect(await restricted(base, facets)).toEqual(expected);
});

test("the patterns of all derivation steps hold together", async () => {
  const steps = simple("A", "xs:string", { pattern: "X.*" }) + simple("B", "t:A", { pattern: ".*-7-.*" });
  expect(await restricted("t:B", { pattern: ".*Q", maxLength: 6 }, steps)).toMatch(/^X.*-7-.*Q$/);
});

test("a union falls back on a later member, and fixed and default values are used", async () => {
  const union = `<xs:simpleType name="U"><xs:union memberTypes="xs:ENTITY xs:date"/></xs:simpleType>`;
  const members = [element("a", "t:U"), element("b", "xs:int", 'fixed="7"'), element("c", "xs:string", 'default="x"')];
  expect(await sampleOf(root(sequence(...members)) + union)).toEqual({ a: "2025-03-14", b: 7, c: "x" });
});

test("a type with no value is named", async () => {
  const types = simple("T", "xs:string", { pattern: "a{3}", maxLength: 2 });
  const contract = await contractOf(root(sequence(element("code", "t:T"))) + types);
  expect(() => contract.sample("root")).toThrow(/no value was found for \/root\/code that its type, T, allows/);
});

test("any pattern has a sample", async () => {
  const quantifier = fc.constantFrom("", "", "?", "*", "+", "{2}", "{1,3}", "{4,}");
  const { branches } = fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom("a", "\\d", "[^a-z]", "\\s", "\\p{Lo}", "[\\c-[\\i]]", ".", "\\W"),
      tie("branches").map((inner) => `(${inner})`),
    ),
    branch: fc.array(fc.tuple(tie("atom"), quantifier), { maxLength: 3 }).map((pieces) => pieces.flat().join("")),
    branches: fc.array(tie("branch"), { minLength: 1, maxLength: 2 }).map((all) => all.join("|")),
  }));
  const patterns = fc.sample(branches, { seed: 1, numRuns: 200 });
  const types = patterns.map((pattern, index) => simple(`T${index}`, "xs:string", { pattern }));
  const members = patterns.map((_, index) => element(`e${index}`, `t:T${index}`));
  expect(Object.keys(await sampleOf(root(sequence(...members)) + types.join("")))).toHaveLength(200);
});
