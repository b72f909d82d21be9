import { expect, test } from "vitest";
import type { Facets } from "../../../../lib/runtime/descriptors/schema.js";
import { clean, codec, lexicalUnion, list, restrict, union } from "./harness.js";

const FACETS: [type: string, facets: Facets, valid: string[], invalid: string[]][] = [
  ["string", { length: 2 }, ["ab", "😀😀", " a"], ["😀", "abc"]],
  ["string", { whiteSpace: "collapse", maxLength: 3 }, [" a  b "], ["a bc"]],
  ["base64Binary", { length: 2 }, ["YW I="], ["YWJj"]],
  ["NMTOKENS", { maxLength: 2 }, ["abc def"], ["a b c", ""]],
  ["QName", { length: 1 }, ["a:long"], []],
  ["decimal", { maxExclusive: "0.30000000000000000001" }, ["0.3", "-1"], ["0.300000000000000000010", "1"]],
  ["decimal", { totalDigits: 3, fractionDigits: 2 }, ["001.2300", "-999", "0.01"], ["12.34", "0.001", "1000"]],
  ["long", { minExclusive: "9007199254740992" }, ["9007199254740993"], ["9007199254740992"]],
  ["int", { maxInclusive: "9999999999" }, ["5"], ["3000000000"]],
  ["float", { maxInclusive: "1.1" }, ["1.10000001", "-INF"], ["1.100001", "NaN", "INF"]],
  ["double", { minInclusive: "INF" }, ["INF"], ["1E308"]],
  ["double", { enumeration: ["NaN", "1"] }, ["NaN", "10e-1"], ["2"]],
  [
    "dateTime",
    { maxInclusive: "2000-01-16T12:00:00Z" },
    ["2000-01-16T13:00:00+01:00", "2000-01-15T21:59:59.9"],
    ["2000-01-15T22:00:00", "2000-01-16T12:00:00.000000000000000001Z"],
  ],
  ["gYear", { minExclusive: "-0001" }, ["0001", "99999999999999999999"], ["-0001", "-0002"]],
  ["duration", { maxInclusive: "P1M" }, ["P27D", "P1M", "-P1Y"], ["P28D", "P30D", "P32D"]],
  ["duration", { minExclusive: "P364D" }, ["P1Y"], ["PT8736H"]],
  ["decimal", { enumeration: ["1.0"] }, ["1", "+01.00"], ["1.01"]],
  ["token", { enumeration: [" a  b "] }, ["a b", "a\tb"], ["ab"]],
  ["QName", { enumeration: ["p:x"], namespaces: { p: "urn:a" } }, ["a:x"], ["b:x", "p:x", "x"]],
  ["string", { pattern: ["a+", "b+"] }, ["aa", "b"], ["ab", ""]],
  ["int", { pattern: ["\\d{2}"] }, [" 01 "], ["1"]],
];

test.each(FACETS)("%s with %j", (type, facets, valid, invalid) => {
  const { accepts } = codec(restrict(`xs:${type}`, facets));
  expect(valid.filter((text) => !accepts(text))).toEqual([]);
  expect(invalid.filter(accepts)).toEqual([]);
});

test("the patterns of every step apply, however long the chain", () => {
  let type = restrict("xs:string", { pattern: ["a.*"] });
  for (let step = 0; step < 20_000; step++) type = restrict(type, { maxLength: 20_002 - step });
  const { accepts } = codec(restrict(type, { pattern: [".*z"] }));
  expect(["abz", "ab", "bz", "abcz"].map(accepts)).toEqual([true, false, false, false]);
});

test("a value that only breaks a facet is kept, and an unreadable one is not", () => {
  const { read } = codec(restrict("xs:int", { maxInclusive: "5" }));
  expect(read("6")).toMatchObject({ result: 6, problems: ['"6" is out of range: expected at most 5.'] });
  expect(read("six").result).toBeUndefined();
  expect(codec(union("xs:int", restrict("xs:string", { enumeration: ["a"] }))).read("b").result).toBe("b");
});

test("an enumeration suggests the near miss and cuts a long list short", () => {
  const enumeration = [...Array.from({ length: 100 }, (_, index) => `v${index}`), "Shipped"];
  const [message] = codec(restrict("xs:string", { enumeration })).write("shiped").problems;
  expect(message).toMatch(/"v11" and 89 more\. Did you mean "Shipped"\?$/);
});

test("an enumeration of QNames is checked on writing, whatever the prefix", () => {
  const { write } = codec(restrict("xs:QName", { enumeration: ["p:x"], namespaces: { p: "urn:a" } }));
  expect(write("{urn:a}x")).toEqual(clean("a:x"));
  expect(write("{urn:b}x").problems[0]).toContain('expected one of "{urn:a}x"');
});

test.each([
  ["xs:int", "\\d{5}", "00042"],
  ["xs:long", "\\+\\d{3}", "+007"],
  ["xs:nonPositiveInteger", "-\\d", "-0"],
  ["xs:boolean", "0|1", "1"],
  ["xs:double", "\\d\\.\\d{4}E-\\d{3}", "1.5000E-007"],
  ["xs:double", "\\d+\\.\\d{2}", "1000000000000000000000.00"],
  ["xs:float", "0\\.\\d+e\\+\\d\\d", "0.25e+03"],
  ["xs:hexBinary", "[0-9a-f]*", "0aff"],
  [list("xs:boolean"), "1 false 0 true", "1 false 0 true"],
  [list("xs:float"), "\\dE\\d \\d\\.\\d{2}", "5E2 1.50"],
  [list(restrict("xs:int", { pattern: ["\\d\\d"] })), ".*", "01 02"],
  [union("xs:int", "xs:date"), "\\d{3}", "007"],
  [union("xs:boolean", "xs:int"), ".*", "+1"],
  [union("xs:decimal", "xs:double"), ".*", "1.5E0"],
])("%s with the pattern %s writes %s back", (base, pattern, text) => {
  const { read, write } = codec(restrict(base, { pattern: [pattern] }));
  expect(write(read(text).result)).toEqual(clean(text));
});

test("a decimal keeps the digits of a string, and fits a number to the pattern", () => {
  const { write, fromJson } = codec(restrict("xs:decimal", { pattern: ["\\d+\\.\\d{2}"] }));
  expect(write("1.5").problems).toHaveLength(1);
  expect(write(1.5)).toEqual(clean("1.50"));
  expect(fromJson(1.5)).toBe("1.50");
});

test("a list refuses items that would not come back", () => {
  const { write } = codec(list("xs:string"));
  expect([["a b"], [""], [1]].map((items) => write(items).result)).toEqual([undefined, undefined, undefined]);
  expect(write([])).toEqual(clean(""));
});

test("the first member of a union that is valid takes the text", () => {
  const { read, fromJson } = codec(union(restrict("xs:int", { maxInclusive: "9" }), "xs:boolean", "xs:string"));
  expect([" 1 ", "true", " 10 "].map((text) => read(text).result)).toEqual([1, true, " 10 "]);
  expect([1, true, "x"].map(fromJson)).toEqual([1, true, "x"]);
  expect(codec(union("xs:long", "xs:boolean")).fromJson("12")).toBe(12n);
  expect(codec(union("xs:int", "xs:date")).read("x").problems[0]).toMatch(/no member.*xs:int.*xs:date/);
});

test("a lexical union keeps the text, but expands QNames", () => {
  const { read, write } = codec(lexicalUnion("xs:long", "xs:date", "xs:QName", list("xs:QName")));
  for (const [text, value] of [
    ["007", "007"],
    ["2024-05-31", "2024-05-31"],
    ["a:x", "{urn:a}x"],
    ["a:x y", "{urn:a}x y"],
  ]) {
    expect(read(` ${text} `)).toEqual(clean(value));
    expect(write(value)).toEqual(clean(text));
  }
  expect(write("1.5").problems).toHaveLength(1);
});
