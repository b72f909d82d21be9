import { expect, test } from "vitest";
import { escapeAttribute, escapeText } from "../../../../lib/runtime/xml/characters.js";
import { formatXml } from "../../../../lib/runtime/xml/format.js";
import { byReader, eventsOf } from "./events.js";
import { mutationsOf } from "./mutations.js";

const DOCUMENT = `<?xml version="1.0"?><a x='>'><!-- <c> --><b><c> 1 </c><c/><c></c></b><?p q?></a>`;

test("indents elements, and copies tags and values as written", () => {
  expect(formatXml(DOCUMENT)).toBe(`<?xml version="1.0"?>
<a x='>'>
  <!-- <c> -->
  <b>
    <c> 1 </c>
    <c/>
    <c></c>
  </b>
  <?p q?>
</a>`);
});

test.each([
  "<a><b><c/></b>text</a>",
  "<a><b/><![CDATA[ ]]></a>",
  "<a><b/>&#32;</a>",
  "<a> \n </a>",
  '<a xml:space="preserve"><b><c/></b></a>',
  '<!DOCTYPE a [<!ENTITY e "<b/>">]>\n<a>&e;</a>',
  "<a><b></a>",
  "Bad Gateway",
])("leaves %j alone", (text) => {
  expect(formatXml(text)).toBe(text);
});

test("changes nothing but white space between tags, and nothing the second time", () => {
  const significant = (text: string) =>
    eventsOf(text).filter((line, at, lines) => line.trim() || (lines[at - 1] !== "</>" && lines[at + 1] === "</>"));
  const texts = mutationsOf(DOCUMENT, 5000, 1).filter((text) => Array.isArray(byReader(text)));
  expect(texts.length).toBeGreaterThan(200);
  for (const text of texts) {
    const formatted = formatXml(text);
    expect(significant(formatted)).toEqual(significant(text));
    expect(formatXml(formatted)).toBe(formatted);
  }
});

test("escaped text and attribute values are read back unchanged", () => {
  const value = "<&>\"' ]]> \t\r\n\r😀";
  expect(eventsOf(`<a b="${escapeAttribute(value)}">${escapeText(value)}</a>`)).toEqual([
    `<a b=${value}>`,
    value,
    "</>",
  ]);
});
