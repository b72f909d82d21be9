import { describe, expect, test } from "vitest";
import { BUILT_IN_TYPE_IDS, representationOf } from "../../../../lib/runtime/values/built-in-types.js";
import { clean, codec, define, lexicalUnion, list, lookup, restrict, union } from "./harness.js";

const LEXICAL: [type: string, valid: string[], invalid: string[]][] = [
  ["boolean", ["true", "0", " 1\n"], ["", "True", "yes", "01"]],
  ["decimal", ["1", "-1.", "+.5", "0010.0100"], ["", ".", "1e3", "INF", "1,5", "1 2", "\u00a01", "٣"]],
  ["integer", ["-0", "+7", "9".repeat(40)], ["1.0", "", "+", "0x10", "1e2"]],
  ["int", ["2147483647", "-2147483648", "0000000000000000000001"], ["2147483648", "-2147483649", "9".repeat(400)]],
  ["long", ["9223372036854775807", "-9223372036854775808"], ["9223372036854775808", "-9223372036854775809"]],
  ["unsignedLong", ["18446744073709551615", "0"], ["18446744073709551616", "-1"]],
  ["unsignedByte", ["255"], ["256", "-1"]],
  ["positiveInteger", ["1"], ["0", "-0"]],
  ["negativeInteger", ["-1"], ["0", "-0"]],
  ["double", ["1E4", "-.5e-3", "INF", "-INF", "NaN", "1."], ["+INF", "inf", "Infinity", "1E", "E1", "1E1.5", ""]],
  ["duration", ["P1Y", "-PT0.5S", "P0Y1347M", "P1DT2H"], ["P", "PT", "P1DT", "P-1Y", "P1.5Y", "P1M1Y", "PT1.S", "P1S"]],
  [
    "dateTime",
    ["2000-02-29T00:00:00", "2024-12-31T24:00:00Z", "-0044-03-15T12:00:00.123456789012+14:00", "12345-01-01T00:00:00"],
    ["1900-02-29T00:00:00", "0000-01-01T00:00:00", "2024-01-01T24:00:01", "2024-01-01T00:00:60", "2024-01-01T10:00"],
  ],
  ["date", ["2024-02-29", "2023-02-02-03:00"], ["2023-02-29", "2024-04-31", "02024-01-01", "2024-01-01+14:01"]],
  ["time", ["24:00:00", "13:20:00-05:00"], ["25:00:00", "1:00:00", "13:20:00."]],
  ["gYearMonth", ["1999-10-05:00"], ["1999-13", "99-10"]],
  ["gYear", ["2000Z", "-0001"], ["2000-00", "+2000", "200"]],
  ["gMonthDay", ["--02-29", "--12-31Z"], ["--02-30", "--11-31"]],
  ["gDay", ["---31"], ["---32", "--15"]],
  ["gMonth", ["--05", "--05-05:00"], ["--05--", "--13"]],
  ["hexBinary", ["", "0aFF"], ["abc", "0g", "0a ff"]],
  [
    "base64Binary",
    ["", "YQ==", "Y W\nI =", "YWJj"],
    ["YQ", "YR==", "YWJ=", "YQ==YQ==", "====", "YWJj=", "YW-j", "YWJé"],
  ],
  [
    "anyURI",
    ["", "a b", "http://é.example/ü?q=[1]#f", "http://[::1]:80/", "urn:a[1]", "./a:b", "#", "C:\\x"],
    [":a", "1:a", "a:", "%", "%zz", "a#b#c", "http://", "http://[x]/", "/a[1]"],
  ],
  ["QName", ["x", "a:x"], ["", "z:x", ":x", "a:", "a:b:c", "-x", "xmlns:x"]],
  ["language", ["en", "en-GB-1996"], ["", "en_GB", "abcdefghi", "1a"]],
  ["Name", [":a", "é1"], ["1a", "a b", ""]],
  ["NCName", ["_a.b"], ["a:b"]],
  ["NMTOKEN", ["1:a"], ["", "a b", "a,b"]],
  ["NMTOKENS", [" a  b "], ["", "a ,"]],
  ["ENTITY", ["logo"], ["other"]],
  ["ENTITIES", ["logo logo"], ["logo other", ""]],
];

test.each(LEXICAL)("the lexical space of %s", (type, valid, invalid) => {
  const { accepts } = codec(`xs:${type}`);
  expect(valid.filter((text) => !accepts(text))).toEqual([]);
  expect(invalid.filter(accepts)).toEqual([]);
});

test.each([
  ["string", " a\tb ", " a\tb "],
  ["normalizedString", " a\tb\n", " a b "],
  ["token", " a \t b\u00a0\n", "a b\u00a0"],
  ["int", " -0 ", 0],
  ["unsignedInt", "+4294967295", 4294967295],
  ["long", "9007199254740993", 9007199254740993n],
  ["decimal", " +01.50 ", "+01.50"],
  ["float", "1.1", 1.1],
  ["double", "-0", -0],
  ["dateTime", "2024-05-31T13:20:00.10", "2024-05-31T13:20:00.10"],
  ["hexBinary", "0aFF", Uint8Array.of(10, 255)],
  ["QName", "a:x", "{urn:a}x"],
  ["QName", "x", "x"],
])("%s reads %j", (type, text, value) => {
  expect(codec(`xs:${type}`).read(text)).toEqual(clean(value));
});

test("a QName without a prefix is in the default namespace", () => {
  expect(codec("xs:QName", "urn:d").read("x")).toEqual(clean("{urn:d}x"));
});

test("IDs and references are reported, also from lists and the union member that takes them", () => {
  expect(codec("xs:ID").read(" k ").ids).toEqual(["ID k"]);
  expect(codec("xs:IDREFS").write(["k", "l"]).ids).toEqual(["IDREF k", "IDREF l"]);
  expect(codec(union(restrict("xs:ID", { length: 1 }), "xs:IDREF")).read("kk").ids).toEqual(["IDREF kk"]);
  expect(codec("xs:ID").read("1").ids).toEqual([]);
});

describe("write", () => {
  test.each([
    ["long", 5, "5"],
    ["int", 5n, "5"],
    ["decimal", 1e21, "1000000000000000000000"],
    ["decimal", -1.5e-7, "-0.00000015"],
    ["double", -0, "-0"],
    ["double", -Infinity, "-INF"],
    ["QName", "{}x", "x"],
    ["QName", "{urn:b}x", "b:x"],
  ])("%s takes %s", (type, value, text) => {
    expect(codec(`xs:${type}`).write(value)).toEqual(clean(text));
  });

  test.each([
    ["long", 2 ** 53, "may have lost digits"],
    ["int", 2n ** 31n, "at most 2147483647"],
    ["int", "5", "a number, not a string"],
    ["int", 1.5, "whole number"],
    ["decimal", Number.NaN, "digits"],
    ["dateTime", new Date(0), "toISOString()"],
    ["string", "a\u0000", "U+0000 at index 1"],
    ["string", "\ud800", "U+D800"],
    ["string", null, "expected a string"],
    ["token", " a  b", 'expected "a b"'],
    ["normalizedString", "a\nb", 'expected "a b"'],
    ["QName", "a:x", "{namespace}local"],
    ["base64Binary", "YQ==", "Uint8Array"],
    ["NMTOKENS", "a b", "an array"],
  ])("%s refuses %s", (type, value, advice) => {
    expect(codec(`xs:${type}`).write(value).problems).toEqual([expect.stringContaining(advice)]);
  });
});

test.each([
  ["long", "9007199254740993", 9007199254740993n],
  ["long", 5, 5n],
  ["long", 2 ** 53, 2 ** 53],
  ["long", "", ""],
  ["decimal", 1e-7, "0.0000001"],
  ["double", "-INF", -Infinity],
  ["double", "NaN", Number.NaN],
  ["double", "-0", -0],
  ["hexBinary", "Cv8=", Uint8Array.of(10, 255)],
  ["base64Binary", "", new Uint8Array()],
  ["base64Binary", "?", "?"],
])("%s from the JSON %j", (type, json, value) => {
  expect(codec(`xs:${type}`).fromJson(json)).toEqual(value);
});

test.each([
  ["decimal", "+01.50", "decimal", "1.5", true],
  ["int", "1", "decimal", "1.0", true],
  ["decimal", "1", "double", "1", false],
  ["float", "1", "double", "1", false],
  ["float", "0.1", "float", "0.100000001", true],
  ["double", "0", "double", "-0", true],
  ["token", " a ", "string", "a", true],
  ["anyURI", "a", "string", "a", false],
  ["boolean", "1", "boolean", "true", true],
  ["dateTime", "2000-01-01T00:30:00+01:00", "dateTime", "1999-12-31T23:30:00.0Z", true],
  ["dateTime", "0001-01-01T00:00:00+01:00", "dateTime", "-0001-12-31T23:00:00Z", true],
  ["dateTime", "1999-12-31T24:00:00", "dateTime", "2000-01-01T00:00:00", true],
  ["dateTime", "2000-01-01T00:00:00", "dateTime", "2000-01-01T00:00:00Z", false],
  ["time", "00:00:00-00:30", "time", "00:30:00Z", true],
  ["duration", "P1Y1DT0.50S", "duration", "P12MT24H0.5S", true],
  ["duration", "P1M", "duration", "P30D", false],
  ["hexBinary", "0a", "hexBinary", "0A", true],
])("identity of %s %j and %s %j", (left, a, right, b, equal) => {
  expect(codec(`xs:${left}`).identity(a)).toBeDefined();
  expect(codec(`xs:${left}`).identity(a) === codec(`xs:${right}`).identity(b)).toBe(equal);
});

test("representations follow the closest type that sets one", () => {
  const narrow = define({
    base: "xs:long",
    facets: { minInclusive: "0", maxInclusive: "9" },
    representation: "number",
  });
  const ids = [restrict(narrow, {}), "xs:byte", "xs:unsignedLong", "xs:date", list("xs:int"), lexicalUnion("xs:int")];
  expect(ids.map((id) => representationOf(id, lookup)).join()).toBe("number,number,bigint,string,list,string");
  expect(codec(narrow).read("7")).toEqual(clean(7));
  expect(BUILT_IN_TYPE_IDS).toHaveLength(45);
});
