import { expect, test } from "vitest";
import { BUILT_IN_NAMESPACES } from "../../../../lib/compiler/bundle/built-in/index.js";
import { compile } from "../../../../lib/tools/contract.js";
import { inMemory, schema, XS } from "./fixtures.js";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const child = (name: string) => `<xs:sequence><xs:element ref="s:${name}"/></xs:sequence>`;
const typed = (name: string) => `<xs:sequence><xs:element name="v" type="s:${name}"/></xs:sequence>`;
const attribute = (name: string) => `<xs:attribute ref="s:${name}" use="required"/>`;

/** A namespace, a content model that uses it, and the rest of a valid and of an invalid root element. */
const USES = [
  [
    "http://www.w3.org/XML/1998/namespace",
    attribute("space").replace('"s:', '"xml:'),
    'xml:space="preserve">',
    'xml:space="keep">',
  ],
  [XS, child("schema"), '><s:schema id="a"><s:element name="b"/></s:schema>', "><s:other/>"],
  ["http://schemas.xmlsoap.org/wsdl/", attribute("required"), 's:required="1">', 's:required="x">'],
  [
    "http://schemas.xmlsoap.org/soap/envelope/",
    child("Envelope"),
    "><s:Envelope><s:Body/></s:Envelope>",
    "><s:Envelope/>",
  ],
  ["http://www.w3.org/2003/05/soap-envelope", attribute("relay"), 's:relay="true">', 's:relay="yes">'],
  ["http://schemas.xmlsoap.org/soap/encoding/", typed("int"), "><v>1</v>", "><v>x</v>"],
  ["http://www.w3.org/2003/05/soap-encoding", attribute("nodeType"), 's:nodeType="array">', 's:nodeType="list">'],
  [
    "http://www.w3.org/2005/08/addressing",
    child("ReplyTo"),
    "><s:ReplyTo><s:Address>urn:x</s:Address></s:ReplyTo>",
    "><s:ReplyTo/>",
  ],
  [
    "http://schemas.xmlsoap.org/ws/2004/08/addressing",
    typed("EndpointReferenceType"),
    "><v><s:Address>urn:x</s:Address></v>",
    "><v/>",
  ],
  ["http://www.w3.org/2005/05/xmlmime", typed("base64Binary"), '><v s:contentType="image/png">AA==</v>', "><v>?</v>"],
  ["http://www.w3.org/2004/11/xmlmime", attribute("contentType"), 's:contentType="a/b">', 's:contentType="a">'],
  ["http://www.w3.org/2004/08/xop/include", typed("Include"), '><v href="urn:a"/>', "><v/>"],
  ["http://ws-i.org/profiles/basic/1.1/xsd", typed("swaRef"), "><v>cid:a</v>", "><v><a/></v>"],
  [
    "http://www.w3.org/1999/xlink",
    '<xs:attributeGroup ref="s:simpleAttrs"/>',
    's:href="a" s:show="new">',
    's:show="x">',
  ],
  [
    "http://xml.apache.org/xml-soap",
    typed("Map"),
    '><v><item><key xsi:type="xs:int">1</key><value/></item></v>',
    "><v><item/></v>",
  ],
] as const;

test("every built-in schema has a case here", () => {
  expect(USES.map(([namespace]) => namespace).sort()).toEqual(BUILT_IN_NAMESPACES.toSorted());
});

test.each(USES)("%s needs no file, whether or not it is imported", async (namespace, model, valid, invalid) => {
  const prefix = model.includes("xml:") ? "" : `xmlns:s="${namespace}"`;
  const root = `<xs:element name="r" ${prefix}><xs:complexType>${model}</xs:complexType></xs:element>`;
  for (const location of [' schemaLocation="http://example.test/s.xsd"', "", undefined]) {
    const imports = location === undefined ? "" : `<xs:import namespace="${namespace}"${location}/>`;
    const contract = await compile(inMemory({ "a.xsd": schema("", imports + root) }));
    expect(contract.diagnostics.filter(({ severity }) => imports || severity === "error")).toEqual([]);
    const issuesOf = (rest: string) => contract.validate(`<r ${prefix} xmlns:xs="${XS}" ${XSI} ${rest}</r>`).issues;
    expect(issuesOf(valid)).toEqual([]);
    expect(issuesOf(invalid)).not.toEqual([]);
  }
});
