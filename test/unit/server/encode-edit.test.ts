import { expect, test } from "vitest";
import { encodeEdit } from "../../../lib/server/sources/encode-edit.js";

const declared = (encoding, content) => `<?xml version="1.0" encoding="${encoding}"?><a>${content}</a>`;
const hex = (bytes) => Buffer.from(bytes).toString("hex");

test.each([
  ["ISO-8859-1", "é", "e9"],
  ["ISO-8859-15", "€", "a4"],
  ["windows-1252", "€“", "8093"],
  ["windows-1251", "Я", "df"],
  ["IBM850", "é", "82"],
  ["Shift_JIS", "日本", "93fa967b"],
  ["GB2312", "中", "d6d0"],
  ["UTF-8", "é😀", "c3a9f09f9880"],
])("text that declares %s is written in it", (encoding, content, expected) => {
  const { bytes, warning } = encodeEdit(declared(encoding, content));
  expect([hex(bytes), warning]).toEqual([hex(declared(encoding, "|")).replace("7c", expected), undefined]);
});

test.each([
  ["ISO-8859-1", "€"],
  ["US-ASCII", "é"],
  ["Shift_JIS", "😀"],
  ["no-such-encoding", "a"],
])("what %s cannot hold makes the file UTF-8, and says so", (encoding, content) => {
  const { bytes, warning } = encodeEdit(declared(encoding, content));
  expect(Buffer.from(bytes).toString()).toBe(declared("UTF-8", content));
  expect(warning).toContain(encoding);
});

test("the byte order, the byte-order mark and the line ends stay", () => {
  const bigEndian = (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16();
  expect(hex(encodeEdit(declared("UTF-16", "é"), bigEndian(declared("UTF-16", "a"))).bytes)).toBe(
    hex(bigEndian(declared("UTF-16", "é"))),
  );
  expect(hex(encodeEdit("<b/>", bigEndian("<a/>")).bytes)).toBe(hex(bigEndian("<b/>")));
  expect(hex(encodeEdit("<b>\n</b>", Buffer.from("\uFEFF<a>\r\n</a>")).bytes)).toBe(hex("\uFEFF<b>\r\n</b>"));
});

test("a changed declaration changes the bytes, and an unchanged text keeps even wrong ones", () => {
  const latin = Buffer.from(declared("ISO-8859-1", "é"), "latin1");
  expect(hex(encodeEdit(declared("UTF-8", "é"), latin).bytes)).toBe(hex(declared("UTF-8", "é")));
  const mislabelled = Buffer.from(declared("UTF-8", "é"), "latin1");
  expect(encodeEdit(declared("UTF-8", "é"), mislabelled).bytes).toBe(mislabelled);
});
