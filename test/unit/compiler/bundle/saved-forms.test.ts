// A contract gives the same package however its files were saved.
import { join } from "node:path";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { compile } from "../../../../lib/tools/contract.js";
import { inMemory, onDisk, schema, type Tree, toBytes, wsdl } from "./fixtures.js";

const TYPES = schema(
  "urn:b",
  `<xs:simpleType name="T">
     <xs:annotation><xs:documentation>“Größe”,
       in €</xs:documentation></xs:annotation>
     <xs:restriction base="xs:string"><xs:enumeration value="très – petit"/></xs:restriction>
   </xs:simpleType>`,
);
const service = (location = "types/b.xsd") =>
  wsdl(
    "urn:w",
    `<types>${schema("urn:a", `<xs:import namespace="urn:b" schemaLocation="${location}"/><xs:element xmlns:b="urn:b" name="Maß" type="b:T"/>`)}</types>`,
  );

const declare = (encoding: string, text: string) => `<?xml version="1.0" encoding="${encoding}"?>\n${text}`;
const windows1252 = (text: string) =>
  Buffer.from(
    text.replace(/[€“”–]/g, (sign) => "\x80\x93\x94\x96".charAt("€“”–".indexOf(sign))),
    "latin1",
  );
const saved = (save: (text: string) => string | Uint8Array): Tree => ({
  "a.wsdl": save(service()),
  "types/b.xsd": save(TYPES),
});
const zipped = (tree: Tree) =>
  zipSync(Object.fromEntries(Object.entries(tree).map(([path, text]) => [path, toBytes(text)])));
const BANNER = "This XML file does not appear to have any style information associated with it.\n";

async function outcome(inputs: Parameters<typeof compile>[0]) {
  const contract = await compile(inputs);
  const place = new Set(["file", "line", "column", "source"]);
  return {
    model: JSON.stringify(contract.descriptor, (key, value) => (place.has(key) ? undefined : value)),
    problems: [...new Set(contract.diagnostics.map(({ severity, code }) => `${severity} ${code}`))],
  };
}

test.each<[string, Tree, string?]>([
  ["a byte-order mark", saved((text) => `\ufeff${text}`)],
  ["two byte-order marks", saved((text) => `\ufeff\ufeff${declare("UTF-8", text)}`)],
  ["Windows line ends", saved((text) => text.replaceAll("\n", "\r\n"))],
  ["UTF-16", saved((text) => Buffer.from(`\ufeff${declare("UTF-16", text)}`, "utf16le"))],
  ["big-endian UTF-16 with no mark", saved((text) => Buffer.from(text, "utf16le").swap16())],
  ["a legacy code page", saved((text) => windows1252(declare("windows-1252", text)))],
  ["windows-1252 called Latin-1", saved((text) => windows1252(declare("ISO-8859-1", text)))],
  ["an undeclared code page", saved(windows1252), "wrong-encoding"],
  ["a code page called UTF-8", saved((text) => windows1252(declare("UTF-8", text))), "wrong-encoding"],
  ["UTF-8 called UTF-16", saved((text) => declare("UTF-16", text)), "wrong-encoding"],
  ["UTF-8 called Latin-1", saved((text) => declare("ISO-8859-1", text)), "wrong-encoding"],
  ["UTF-16 called UTF-8", saved((text) => Buffer.from(`\ufeff${declare("UTF-8", text)}`, "utf16le")), "wrong-encoding"],
  ["blank lines first", saved((text) => `\r\n\r\n  ${declare("UTF-8", text)}`)],
  ["a browser's banner", saved((text) => BANNER + text), "text-before-document"],
  ["a banner and a code page", saved((text) => windows1252(BANNER + declare("cp1252", text))), "text-before-document"],
  ["a comment and a code page", saved((text) => windows1252(`<!-- saved -->${declare("cp1252", text)}`))],
  [
    "a browser's folding marks",
    saved((text) => text.replace(/<[\w:]+( [^>]*[^/])?>(?=\s*<)/g, "- $&")),
    "text-before-document",
  ],
  ["a footer", saved((text) => `${text}\nSent from my phone\n`), "text-after-document"],
  ["no-break spaces in tags", saved((text) => text.replace(/ (?=[\w:]+=")/g, "\xa0")), "no-break-space"],
  ["backslashes", { "a.wsdl": service(".\\types\\b.xsd"), "types/b.xsd": TYPES }],
  ["the wrong letter case", { "a.wsdl": service("Types/B.XSD"), "types/b.xsd": TYPES }],
  ["other extensions", { "a.xml": service(), "types/b.xsd.txt": TYPES }],
  ["no extensions", { a: service("types/b"), "types/b": TYPES }],
  [
    "a zip with nested folders and stray files",
    {
      "kit.zip": zipped({
        "Kit/v2/a.wsdl": service(),
        "Kit/v2/types/b.xsd": TYPES,
        "Kit/guide.pdf": "%PDF-1.7",
        "Kit/request.xml": "<request/>",
        "__MACOSX/Kit/v2/._a.wsdl": "\0\x05\x16\x07",
      }),
    },
  ],
])("%s", async (_, tree, warning) => {
  const { model } = await outcome(inMemory(saved((text) => text)));
  expect(model).toMatch(/très – petit/);
  const folder = onDisk(tree);
  for (const inputs of [inMemory(tree), [folder], [join(folder, Object.keys(tree)[0] ?? "")]])
    expect(await outcome(inputs)).toEqual({ model, problems: warning ? [`warning ${warning}`] : [] });
});
