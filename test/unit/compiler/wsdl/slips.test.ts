import { expect, test } from "vitest";
import { compile } from "../../../../lib/tools/contract.js";

const schema = (body) => `<xs:schema targetNamespace="urn:t">${body}</xs:schema>`;
const types = (body) => `<types>${schema(body)}</types>`;
const ELEMENT = '<xs:element name="e" type="xs:int"/>';

function load(body) {
  const text = `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:t="urn:t" xmlns:a="http://xml.apache.org/xml-soap" targetNamespace="urn:t">${body}</definitions>`;
  return compile([{ path: "a.wsdl", bytes: Buffer.from(text) }]);
}

test.each([
  [schema(ELEMENT), "misplaced-schema", "Move it", ["{urn:t}e"]],
  [`<xs:types>${schema(ELEMENT)}</xs:types>`, "misplaced-schema", "prefix", ["{urn:t}e"]],
  [`<types>${ELEMENT}</types>`, "misplaced-schema", "around them", []],
  [`<types><schema>${ELEMENT}</schema></types>`, "misplaced-schema", "is not read", []],
  [types('<xs:element name="a b"/>'), "invalid-name", "Rename", ["{urn:t}a b"]],
  [
    types(`${ELEMENT}<xs:group name="g"><xs:all><xs:element ref="t:e" nillable="true"/></xs:all></xs:group>`),
    "invalid-schema",
    '"nillable" has no effect',
    ["{urn:t}e"],
  ],
])("a slip gets a warning that names it: %#", async (body, code, words, elements) => {
  const contract = await load(body);
  expect(contract.diagnostics).toMatchObject([{ severity: "warning", code, message: expect.stringContaining(words) }]);
  expect(contract.elements).toEqual(elements);
});

test("a binding whose SOAP namespace is mistyped says so", async () => {
  const { diagnostics } = await load(`<portType name="P"/>
    <binding name="B" type="t:P"><binding xmlns="http://schemas.xmlsoap.org/wsdl/soap"/></binding>`);
  expect(diagnostics.find(({ code }) => code === "binding-not-soap").message).toContain("change the namespace");
});

test("a schema may import its own namespace, and use Axis's attachment types", async () => {
  const contract = await load(
    types(`<xs:import namespace="urn:t"/><xs:import namespace="http://xml.apache.org/xml-soap"/>
      <xs:element name="e" type="t:T"/><xs:simpleType name="T"><xs:restriction base="a:Image"/></xs:simpleType>`),
  );
  expect(contract.diagnostics).toEqual([]);
  expect([...contract.decode('<e xmlns="urn:t">AAE=</e>').value]).toEqual([0, 1]);
});

test("a derivation without xs:complexContent keeps its members", async () => {
  const contract = await load(
    types(`<xs:complexType name="A"><xs:sequence><xs:element name="a" type="xs:int"/></xs:sequence></xs:complexType>
      <xs:element name="e"><xs:complexType><xs:extension base="t:A"><xs:attribute name="b"/></xs:extension></xs:complexType></xs:element>`),
  );
  expect(contract.diagnostics).toMatchObject([{ severity: "warning", code: "invalid-schema" }]);
  expect(contract.decode('<t:e xmlns:t="urn:t" b="x"><a>1</a></t:e>').value).toEqual({ a: 1, b: "x" });
});
