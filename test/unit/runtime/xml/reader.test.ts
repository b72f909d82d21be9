import { describe, expect, test } from "vitest";
import { readXml } from "../../../../lib/runtime/xml/reader.js";
import { XmlSyntaxError } from "../../../../lib/runtime/xml/syntax-error.js";
import { byReader, eventsOf } from "./events.js";

test("resolves namespaces, and leaves unprefixed attributes in none", () => {
  expect(eventsOf('<a xmlns="u" xmlns:p="v" b="1" p:b="2"><c xmlns=""/><p:c/></a>')).toEqual([
    ...["<{u}a b=1 {v}p:b=2>", "<c>", "</>", "<{v}p:c>", "</>", "</>"],
  ]);
});

test("normalises line ends and attribute values, but not character references", () => {
  expect(eventsOf('<a b="1\r\n2\t3&#10;">4\r\n5\r6&#13;<![CDATA[\r\n&]]></a>')).toEqual([
    ...["<a b=1 2 3\n>", "4\n5\n6\r\n&", "</>"],
  ]);
});

test("gives the offsets of each element's two ends", () => {
  const offsets: number[] = [];
  readXml("\n<a> <b/></a>", { open: (tag) => offsets.push(tag.offset), text() {}, close: (end) => offsets.push(end) });
  expect(offsets).toEqual([1, 5, 9, 13]);
});

test.each([
  ["", 1, 1, "empty"],
  ["<a>\r\n <b></a>", 2, 5, "<b> from line 2"],
  ["<a>\n<b>", 2, 4, "cut short"],
  ["<a/><b/>", 1, 5, "after its root"],
  ['<a b="1" b="2"/>', 1, 10, "twice"],
  ['<a xmlns:p="u" xmlns:q="u" p:b="" q:b=""/>', 1, 35, "twice"],
  ["<p:a/>", 1, 2, "xmlns:p"],
  ["<a>R&D</a>", 1, 5, "&amp;"],
  ["<a>&nbsp;</a>", 1, 4, "nbsp"],
  ["<a>\u001b</a>", 1, 4, "U+001B"],
  ["<a>]]></a>", 1, 4, "]]&gt;"],
])("refuses %j at %i:%i", (text, line, column, words) => {
  expect(byReader(text)).toMatchObject({ line, column, message: expect.stringContaining(words) });
});

describe("where saxes differs", () => {
  test.each(["<a>\ud83dx</a>", "<?p?q?><a/>", '<a xmlns:p="u" p:1=""/>'])("refuses %j", (text) => {
    expect(byReader(text)).toBeInstanceOf(XmlSyntaxError);
  });

  test("allows blank lines before the declaration, and keeps a namespace name as written", () => {
    expect(eventsOf('\ufeff\r\n<?xml version="1.0"?><a xmlns=" u"/>')).toEqual(["<{ u}a>", "</>"]);
  });
});

describe("a DOCTYPE", () => {
  const withDtd = (subset: string, root: string) => `<!DOCTYPE a [${subset}]>${root}`;

  test("gives entities, also with markup, of which the first declaration counts", () => {
    const subset = '<!ENTITY t "x&#38;#60;"><!ENTITY t "other"><!ENTITY e "<b c=\'&t;\'>&t;</b>">';
    expect(eventsOf(withDtd(subset, "<a>1&e;2</a>"))).toEqual(["<a>", "1", "<b c=x<>", "x<", "</>", "2", "</>"]);
  });

  test("gives default attributes, namespace declarations included, and collapses tokens", () => {
    const subset = '<!ATTLIST a b CDATA "1" c NMTOKENS #IMPLIED xmlns CDATA #FIXED "u"><!ELEMENT a (#PCDATA|b)*>';
    expect(eventsOf(withDtd(subset, '<a c=" x  y "/>'))).toEqual(["<{u}a c=x y b=1>", "</>"]);
  });

  test("may name an external subset, which is not loaded", () => {
    expect(eventsOf('<!DOCTYPE a PUBLIC "-//A//EN" "absent.dtd"><a/>')).toEqual(["<a>", "</>"]);
  });

  const bomb = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join("");
  test.each([
    ["an external entity", '<!ENTITY e SYSTEM "absent.txt">', "<a>&e;</a>", /external/i],
    ["recursion", '<!ENTITY e "&f;"><!ENTITY f "&e;">', "<a>&e;</a>", /itself/],
    ["a bomb in text", `<!ENTITY e0 "x">${bomb}`, "<a>&e12;</a>", /expand/],
    ["a bomb of empty entities in an attribute", `<!ENTITY e0 "">${bomb}`, '<a b="&e12;"/>', /expand/],
    ["an element that an entity leaves open", '<!ENTITY e "<b>">', "<a>&e;</b></a>", /closed/],
  ])("cannot bring in %s", (_, subset, root, message) => {
    expect(() => eventsOf(withDtd(subset, root))).toThrow(message);
  });

  test("can be refused", () => {
    expect(() => eventsOf("<!DOCTYPE a><a/>", { doctype: "refuse" })).toThrow("DOCTYPE is not allowed");
  });
});

test("nests to 256 by default, and far deeper on request", () => {
  const nested = (depth: number) => "<a>".repeat(depth) + "</a>".repeat(depth);
  expect(eventsOf(nested(256))).toHaveLength(512);
  expect(() => eventsOf(nested(257))).toThrow("limit of 256");
  expect(eventsOf(nested(50_000), { maxDepth: 50_000 })).toHaveLength(100_000);
});
