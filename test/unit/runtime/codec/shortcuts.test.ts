import fc from "fast-check";
import { expect, test } from "vitest";
import { Decoder } from "../../../../lib/runtime/codec/decoder.js";
import { parseNode } from "../../../../lib/runtime/codec/open-content.js";
import { readXml } from "../../../../lib/runtime/xml/reader.js";
import { el, problems, rootOf, XSI } from "./support.js";

const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");
const extension = (name, attribute) =>
  `<xs:complexType name="${name}"><xs:simpleContent><xs:extension base="xs:int">${attribute}</xs:extension></xs:simpleContent></xs:complexType>`;

const CHILDREN = `
  ${el("text", 'minOccurs="0" maxOccurs="2"')}${el("int", 'minOccurs="0" nillable="true"', "xs:byte")}
  <xs:choice minOccurs="0" maxOccurs="unbounded">
    ${el("id", "", "xs:ID")}${el("ref", "", "xs:IDREF")}${el("name", "", "xs:QName")}${el("list", "", "xs:NMTOKENS")}
    ${el("fixed", 'fixed="1"', "xs:int")}${el("default", 'default="7"', "xs:int")}${el("int", "", "xs:byte")}
    ${el("may", "", "May")}${el("must", "", "Must")}${el("empty", "", "Empty")}${el("open", "", "xs:anyType")}
    ${el("box", 'nillable="true"', "Box")}${el("mixed", "", "Mixed")}<xs:any namespace="##other" processContents="lax"/>
    <xs:element name="keyed" type="Box"><xs:unique name="u"><xs:selector xpath="text"/><xs:field xpath="."/></xs:unique></xs:element>
  </xs:choice>`;
const TYPES = `
  <xs:group name="G"><xs:sequence>${CHILDREN}</xs:sequence></xs:group>
  <xs:complexType name="Box"><xs:group ref="G"/></xs:complexType>
  <xs:complexType name="Mixed" mixed="true"><xs:group ref="G"/></xs:complexType>
  <xs:complexType name="Empty"/>
  ${extension("May", '<xs:attribute name="a"/>')}${extension("Must", '<xs:attribute name="a" use="required"/>')}`;

const text = fc.constantFrom("", "1", "1", " 2 ", "128", "x", "o:x", " ", "\r\n ", "&#32;", "<![CDATA[ ]]>");
const attribute = fc.constantFrom("", "", "", "", "", ' a="1"', ' xsi:nil="true"');
const simple = fc.constantFrom(..."text text int id ref name list fixed default may must empty o:x new".split(" "));
const complex = fc.constantFrom("box", "mixed", "keyed", "open", "o:x", "text");
const element = (name, content) => fc.tuple(name, attribute, content).map(([n, a, c]) => `<${n}${a}>${c}</${n}>`);
const some = (...pieces) => fc.array(fc.oneof(...pieces), { maxLength: 6 }).map((parts) => parts.join(""));
const leaf = element(simple, text);
const content = some(leaf, leaf, fc.constant("\n  "), element(complex, some(leaf, leaf, text)));

test("a decoder gives the same value and issues with and without the reader's shortcuts", async () => {
  const contract = await rootOf('<xs:group ref="G"/>', TYPES);
  let taken = 0;
  const decode = (xml, options, shortcuts) => {
    const locate = (column) => ({ line: 1, column });
    const decoder = new Decoder(contract.schema, contract.findElement("r"), { ...options, locate });
    readXml(xml, {
      open: (tag) => decoder.open(tag),
      text: (piece) => decoder.text(piece),
      close: () => decoder.close(),
      leaf: (name, piece) => shortcuts && decoder.leaf(name, piece) && ++taken > 0,
      skipsSpace: () => shortcuts && decoder.skipsSpace(),
    });
    return { value: decoder.value, issues: decoder.issues };
  };
  const options = fc.record({ lenient: fc.boolean(), encoded: fc.boolean(), checkOnly: fc.boolean() });
  fc.assert(
    fc.property(content, options, (children, chosen) => {
      const xml = `<r ${XSI} xmlns:o="urn:o">${children}</r>`;
      expect(decode(xml, chosen, true)).toStrictEqual(decode(xml, chosen, false));
    }),
    { numRuns: 1500 },
  );
  expect(taken).toBeGreaterThan(100);
});

test("a document inherits neither prefixes nor attribute defaults from the one before it", () => {
  expect(parseNode('<!DOCTYPE r [<!ATTLIST e a CDATA "1">]><r><e>x</e></r>').children[0].attributes).toEqual({
    a: "1",
  });
  expect(parseNode("<r><e>x</e></r>").children).toStrictEqual([{ name: "e", children: ["x"] }]);
  for (const namespace of ["urn:a", "urn:b"])
    expect(parseNode(`<r xmlns:p="${namespace}"><p:e>x</p:e></r>`).children[0].name).toBe(`{${namespace}}e`);
  expect(() => parseNode("<r><p:e>x</p:e></r>")).toThrow('The prefix "p" is not declared');
});

test("a type that xsi:type named rightly once is still judged by its namespace and its element", async () => {
  const contract = await rootOf(`<xs:choice>${el("n", "", "xs:decimal")}${el("s")}</xs:choice>`);
  const check = (name, type) => problems(contract, `<r ${XSI}><${name} xsi:type="${type}">1</${name}></r>`);
  expect(check("n", "xs:int")).toEqual([]);
  expect(check("n", "int")).toEqual([expect.stringContaining('no type "int"')]);
  expect(check("s", "xs:int")).toEqual([expect.stringContaining("does not derive from")]);
});

test("a long run of optional namesakes takes as many children as it has places", async () => {
  const contract = await rootOf(`<xs:sequence>${repeat(600, () => el("e", 'minOccurs="0"'))}</xs:sequence>`);
  expect(Object.keys(contract.decode(`<r>${"<e/>".repeat(600)}</r>`).value)).toHaveLength(600);
  expect(problems(contract, `<r>${"<e/>".repeat(601)}</r>`)).toEqual([expect.stringMatching(/^\/r\/e: /)]);
});
