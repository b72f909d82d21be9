import { expect, test } from "vitest";
import { decodeXmlBytes, XmlEncodingError } from "../../../../lib/runtime/xml/charset.js";

const declaration = (label: string) => (label ? `<?xml version="1.0" encoding="${label}"?>` : "");
const raw = (label: string, hex: string) =>
  Buffer.concat([Buffer.from(`${declaration(label)}<a>`), Buffer.from(hex, "hex"), Buffer.from("</a>")]);

function utf32(text: string) {
  return Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0) ?? 0).buffer);
}

const UNICODE = {
  "utf-8": (text: string) => Buffer.from(text),
  "utf-16le": (text: string) => Buffer.from(text, "utf16le"),
  "utf-16be": (text: string) => Buffer.from(text, "utf16le").swap16(),
  "utf-32le": utf32,
  "utf-32be": (text: string) => utf32(text).swap32(),
};

test.each(Object.entries(UNICODE))("reads %s with and without a byte-order mark", (encoding, encode) => {
  const text = `${declaration(encoding.slice(0, 6))}<a>é😀</a>`;
  for (const mark of ["", "\ufeff"]) expect(decodeXmlBytes(encode(mark + text))).toEqual({ text, encoding });
});

test.each([
  ["windows-1252", "938094", "“€”"],
  ["ISO-8859-1", "e9", "é"],
  ["ISO8859_15", "a4", "€"],
  ["Cp1250", "a3f3649f", "Łódź"],
  ["windows-1251", "c4e0", "Да"],
  ["KOI8-R", "e4c1", "Да"],
  ["IBM850", "9b82", "øé"],
  ["Shift_JIS", "93fa967b", "日本"],
  ["GB2312", "d6d0cec4", "中文"],
  ["EUC-KR", "c7d1", "한"],
  ["ISO-2022-JP", "1b2442467c1b2842", "日"],
])("reads %s", (label, hex, letters) => {
  const { text, warning } = decodeXmlBytes(raw(label, hex));
  expect([text, warning]).toEqual([`${declaration(label)}<a>${letters}</a>`, undefined]);
});

test.each([
  ["UTF-16", "c3a9", "é", "bytes are UTF-8"],
  ["ISO-8859-1", "c3a9", "é", "bytes are UTF-8"],
  ["nonsense", "c3a9", "é", "not known"],
  ["UTF-8", "e993", "é“", "windows-1252"],
  ["", "e9", "é", "names no encoding"],
  ["UTF-8", "c581c3b320e9", "Łó é", "some bytes"],
])("warns where the bytes disprove the declaration %j: %s", (label, hex, letters, words) => {
  expect(decodeXmlBytes(raw(label, hex))).toMatchObject({
    text: expect.stringContaining(`<a>${letters}</a>`),
    warning: expect.stringContaining(words),
  });
});

test("a byte-order mark outranks the transport, and the transport the declaration", () => {
  expect(decodeXmlBytes(Buffer.from("\ufeff<a>é</a>"), "windows-1251").text).toBe("<a>é</a>");
  expect(decodeXmlBytes(raw("ISO-8859-1", "c4e0"), "windows-1251").text).toContain("Да");
  expect(decodeXmlBytes(raw("windows-1251", "c4e0"), "utf-8").text).toContain("Да");
});

test.each([
  ["EBCDIC", Buffer.from("4c6fa79493", "hex")],
  ["cut short", Buffer.from("\ufeff<a/>", "utf16le").subarray(0, -1)],
  ["not supported", raw("nonsense", "e9")],
  ["not valid in it", raw("Shift_JIS", "81")],
])("refuses what it cannot read: %s", (words, bytes) => {
  expect(() => decodeXmlBytes(bytes)).toThrow(XmlEncodingError);
  expect(() => decodeXmlBytes(bytes)).toThrow(words);
});
