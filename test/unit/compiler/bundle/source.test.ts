import { expect, test } from "vitest";
import { element, load, schema, XS } from "./fixtures.js";

const text = schema("urn:a", element("Größe"));
const declared = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?>\n${text}`;
const BANNER =
  "This XML file does not appear to have any style information associated with it. The document tree is shown below.";

test.each<[string, string | Uint8Array, string[], number]>([
  ["a byte-order mark", `\ufeff${declared("UTF-8")}`, [], 2],
  ["UTF-16", Buffer.from(`\ufeff${declared("UTF-16")}`, "utf16le"), [], 2],
  ["Latin-1", Buffer.from(declared("ISO-8859-1"), "latin1"), [], 2],
  ["a wrong declaration", declared("utf-16"), ["warning wrong-encoding"], 2],
  ["blank lines first", `\r\n\r\n ${declared("UTF-8")}`, [], 4],
  ["a comment before the declaration", `<!-- licence -->\n${declared("UTF-8")}`, [], 3],
  ["a browser's banner", `${BANNER}\n\n${text}`, ["warning text-before-document"], 3],
  ["padding at the end", `${text}\r\n\x1a\0\0`, [], 1],
])("reads a schema saved with %s", async (_, content, expected, line) => {
  const { bundle, problems } = await load({ "a.txt": content });
  expect(problems).toEqual(expected);
  expect(bundle.schemas[0]?.line).toBe(line);
  expect(bundle.schemas[0]?.children[0]?.attributes.get("name")).toBe("Größe");
  expect(Buffer.from(bundle.files[0]?.bytes ?? [])).toEqual(Buffer.from(content));
});

const FAULT = `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><s:Fault>
  <faultstring>No such service</faultstring></s:Fault></s:Body></s:Envelope>`;

test.each([
  [" \n", "empty-file", "is empty"],
  ["Dear customer, 1 < 2", "not-xml", "is not XML"],
  ['{"error":401}', "not-xml", "JSON"],
  ["%PDF-1.7\n<< /Type", "not-xml", "PDF"],
  ["<!doctype html><title>Acme</title><input type=password>", "html-page", 'sign-in page ("Acme")'],
  ["<html><body><p>Service help<br></body></html>", "html-page", "?wsdl"],
  ['<order xmlns="urn:o"/>', "not-a-contract", "<order> in the namespace urn:o"],
  ['<schema xmlns="https://www.w3.org/2001/XMLSchema"/>', "not-a-contract", `change that to ${XS}`],
  [FAULT, "soap-message", "No such service"],
  ["\0".repeat(4096), "not-xml", "zero bytes"],
  [text.slice(0, -5), "malformed-xml", "cannot be read as XML"],
  [schema("urn:a", "<a>".repeat(300) + "</a>".repeat(300)), "limit-depth", "256"],
])("says what is wrong with file %#", async (content, code, words) => {
  const { diagnostics } = await load({ "service.wsdl": content });
  expect(diagnostics).toMatchObject([
    { severity: "error", code, file: "service.wsdl", message: expect.stringContaining(words) },
  ]);
});

test("values and text keep their no-break spaces, beside those that are mended", async () => {
  const { bundle, diagnostics } = await load({
    "a.xsd": schema("", `\n<a\xa0b="'\xa0>"\xa0c='"\xa0'>\xa0<![CDATA[<d\xa0>]]></a>`),
  });
  expect(diagnostics).toMatchObject([{ severity: "warning", code: "no-break-space", line: 2, column: 3 }]);
  const { attributes, content } = bundle.schemas[0].children[0];
  expect([...attributes.values(), ...content]).toEqual(["'\xa0>", '"\xa0', "\xa0<d\xa0>"]);
});
