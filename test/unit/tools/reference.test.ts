import { expect, test } from "vitest";
import { compile } from "../../../lib/tools/contract.js";
import { Reference, referenceIndex } from "../../../lib/tools/reference/reference.js";

const XSD = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="urn:t" targetNamespace="urn:t" elementFormDefault="qualified">
  <xs:simpleType name="Code"><xs:restriction base="xs:string"><xs:maxLength value="9"/><xs:pattern value="[A-Z]+"/>
    <xs:enumeration value="AB"><xs:annotation><xs:documentation>First</xs:documentation></xs:annotation></xs:enumeration>
    <xs:enumeration value="CD"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="Short"><xs:restriction base="Code"><xs:maxLength value="2"/><xs:pattern value="A."/></xs:restriction></xs:simpleType>
  <xs:simpleType name="Codes"><xs:list itemType="Code"/></xs:simpleType>
  <xs:complexType name="Node"><xs:sequence>
    <xs:element name="child" type="Node" minOccurs="0" maxOccurs="unbounded"/>
    <xs:choice><xs:element name="code" type="Short" default="AB" nillable="true"/><xs:element ref="head"/></xs:choice>
  </xs:sequence><xs:attribute name="kind" type="Code" use="required"/></xs:complexType>
  <xs:complexType name="Leaf"><xs:complexContent><xs:extension base="Node"><xs:sequence>
    <xs:element name="tree" type="Node"/></xs:sequence></xs:extension></xs:complexContent></xs:complexType>
  <xs:element name="head" type="xs:string"/><xs:element name="member" type="xs:string" substitutionGroup="head"/>
  <xs:element name="tree" type="Node"><xs:key name="kinds"><xs:selector xpath=".//*"/><xs:field xpath="@kind"/></xs:key></xs:element>
</xs:schema>`;

const contract = await compile([{ path: "t.xsd", bytes: new TextEncoder().encode(XSD) }]);
const reference = new Reference(contract);
const type = (id) => reference.page({ kind: "type", id });
const element = (name) => reference.page({ kind: "element", id: contract.findElement(name).id });
const uses = ({ usedBy }) => usedBy.map(({ label, as }) => `${label}: ${as}`);

test("the index lists the named types in order", () => {
  const [{ namespace, types }] = referenceIndex(contract).namespaces;
  expect([namespace, types.map(({ id }) => id)]).toEqual(["urn:t", ["Code", "Codes", "Leaf", "Node", "Short"]]);
});

test("a restriction shows the facets and values in force", () => {
  const page = type("Short");
  expect(page.facets.map(({ name, value }) => `${name} ${value}`)).toEqual([
    "maxLength 2",
    "pattern A.",
    "pattern [A-Z]+",
  ]);
  expect(page.values).toEqual([{ value: "AB", documentation: "First" }, { value: "CD" }]);
  expect(page.ancestors.map(({ label }) => label)).toEqual(["xs:string", "Code"]);
  expect(page.source).toMatchObject({ file: "t.xsd", line: 5 });
  expect(type("Codes")).toMatchObject({ variety: "list", madeOf: [{ id: "Code" }] });
});

test("a structure has the inherited members first, and only links to a recursive type", () => {
  const [kind, inherited, own] = type("Leaf").structure;
  expect(kind).toMatchObject({ kind: "attribute", minOccurs: 1, inheritedFrom: { id: "Node" } });
  const [child, choice] = inherited.children;
  expect(child).toMatchObject({ minOccurs: 0, maxOccurs: "unbounded", type: { id: "Node", hasContent: true } });
  expect(child.children).toBeUndefined();
  expect(choice.children[0].notes.slice(0, 3)).toEqual(['default "AB"', "nillable", "maxLength 2"]);
  expect(own.inheritedFrom).toBeUndefined();
});

test("used by names each user once, and does not take a local element for its global namesake", () => {
  expect(uses(type("Node"))).toEqual(["tree: type", "Leaf: tree", "Node: child"]);
  expect(uses(type("Code"))).toEqual(["Codes: item", "Node: @kind"]);
  expect(uses(element("tree"))).toEqual([]);
  expect(type("Leaf").structure[2]).toMatchObject({ name: "tree", element: undefined });
  expect(uses(element("member"))).toEqual(["Node: member"]);
});

test("an element has its substitution group and its constraints", () => {
  expect(element("head").substitutes).toMatchObject([{ label: "member" }]);
  expect(element("member").head).toMatchObject({ label: "head" });
  expect(element("tree").constraints).toEqual([{ name: "key kinds", value: "@kind of .//*" }]);
});

test("an unknown name has no page", () => {
  for (const kind of ["type", "element", "service", "operation"])
    expect(reference.page({ kind, id: "constructor", service: "constructor" })).toBeUndefined();
});
