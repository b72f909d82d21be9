// What published contracts hold that a strict reader trips over. resolve.test.ts has the forms of their imports.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile } from "../../../../lib/tools/contract.js";
import { element, inMemory, schema, type Tree, wsdl, XS } from "./fixtures.js";

const TILL = readFileSync(new URL("../../cli/fixtures/till.wsdl", import.meta.url), "utf8");
const root = (model: string) => `<xs:element name="r"><xs:complexType>${model}</xs:complexType></xs:element>`;
const sequence = (members: string) => schema("", root(`<xs:sequence>${members}</xs:sequence>`));

async function compiled(tree: Tree) {
  const contract = await compile(inMemory(tree));
  expect(contract.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  const ports = contract.descriptor.services.flatMap((service) => service.ports);
  return { contract, ports, codes: contract.diagnostics.map(({ code }) => code) };
}

test.each<[string, Tree, string, unknown]>([
  [
    "circular imports, and one file under two spellings",
    {
      "a.xsd": schema(
        "",
        `<xs:import namespace="urn:b" schemaLocation="./b.xsd"/><xs:import namespace="urn:b" schemaLocation=".//b.xsd"/><xs:element name="r" xmlns:b="urn:b" type="b:T"/>`,
      ),
      "b.xsd": schema(
        "urn:b",
        '<xs:import schemaLocation="a.xsd"/><xs:simpleType name="T"><xs:restriction base="xs:int"/></xs:simpleType>',
      ),
    },
    "<r>1</r>",
    1,
  ],
  [
    "a DOCTYPE with internal entities",
    {
      "a.xsd": `<!DOCTYPE xs:schema PUBLIC "-//W3C//DTD XMLSCHEMA 200102//EN" "XMLSchema.dtd" [<!ENTITY t "xs:int">]>${schema("", '<xs:element name="r" type="&t;"/>')}`,
    },
    "<r>1</r>",
    1,
  ],
  [
    "a huge maxOccurs",
    { "a.xsd": sequence('<xs:element name="a" type="xs:int" maxOccurs="100009"/>') },
    "<r><a>1</a></r>",
    { a: [1] },
  ],
  [
    "an ambiguous content model",
    {
      "a.xsd": sequence(
        '<xs:element name="a" type="xs:int" minOccurs="0"/><xs:any processContents="lax" minOccurs="0" maxOccurs="unbounded"/>',
      ),
    },
    "<r><a>1</a><b/></r>",
    { a: 1, $any: [{ name: "b" }] },
  ],
  [
    "a .NET DataSet",
    { "a.xsd": sequence('<xs:element ref="xs:schema"/><xs:any processContents="lax"/>') },
    `<r><schema xmlns="${XS}"/><rows/></r>`,
    { schema: {} },
  ],
])("reads a schema with %s", async (_, tree, xml, value) => {
  const { contract } = await compiled(tree);
  expect(contract.decode(xml)).toMatchObject({ element: "r", value });
});

test("soapenc:Array needs no import", async () => {
  const array = `<xs:element name="r" xmlns:e="http://schemas.xmlsoap.org/soap/encoding/" xmlns:w="http://schemas.xmlsoap.org/wsdl/">
    <xs:complexType><xs:complexContent><xs:restriction base="e:Array">
      <xs:attribute ref="e:arrayType" w:arrayType="xs:int[]"/>
    </xs:restriction></xs:complexContent></xs:complexType></xs:element>`;
  const { contract } = await compiled({ "a.wsdl": wsdl("urn:w", `<types>${schema("", array)}</types>`) });
  expect(contract.decode("<r><item>1</item><item>2</item></r>").value).toEqual([1, 2]);
});

test("an address that is no URL is kept, and an HTTP port is skipped with a warning", async () => {
  const http = `<binding name="Get" type="t:Till"><binding xmlns="http://schemas.xmlsoap.org/wsdl/http/" verb="GET"/></binding>
    <service name="TillService"><port name="Get" binding="t:Get"/>`;
  const { ports, codes } = await compiled({ "a.wsdl": TILL.replace('<service name="TillService">', http) });
  expect(codes).toEqual(["binding-not-soap"]);
  expect(ports).toMatchObject([{ name: "Till11", address: "REPLACE_WITH_ACTUAL_URL" }, { name: "Till12" }]);
});

test("overloaded operations each get a method", async () => {
  const { ports } = await compiled({ "a.wsdl": TILL.replaceAll('operation name="Ring"', 'operation name="Add"') });
  expect(ports[0]?.operations.map(({ name, key, input }) => [key ?? name, input.element.name])).toEqual([
    ["Add", "Add"],
    ["Add$2", "Ring"],
  ]);
});

test("WSDL 2.0 gives the same ports as WSDL 1.1, and its HTTP binding a warning", async () => {
  const types = `<types>${schema("urn:a", element("In") + element("Out"))}</types>`;
  const first = wsdl(
    "urn:a",
    `${types}<message name="i"><part name="p" element="a:In"/></message><message name="o"><part name="p" element="a:Out"/></message>
    <portType name="P"><operation name="Do"><input message="a:i"/><output message="a:o"/></operation></portType>
    <binding name="B" type="a:P"><s:binding transport="http://schemas.xmlsoap.org/soap/http"/>
      <operation name="Do"><s:operation soapAction="urn:do"/><input><s:body use="literal"/></input><output><s:body use="literal"/></output></operation>
    </binding>
    <service name="S"><port name="E" binding="a:B"><s:address location="http://example.test/"/></port></service>`,
  ).replace(" ", ' xmlns:a="urn:a" xmlns:s="http://schemas.xmlsoap.org/wsdl/soap12/" ');
  const second = `<description xmlns="http://www.w3.org/ns/wsdl" xmlns:a="urn:a" xmlns:s="http://www.w3.org/ns/wsdl/soap" targetNamespace="urn:a">${types}
    <interface name="P"><operation name="Do"><input element="a:In"/><output element="a:Out"/></operation></interface>
    <binding name="B" interface="a:P" type="http://www.w3.org/ns/wsdl/soap" s:protocol="http://www.w3.org/2003/05/soap/bindings/HTTP/">
      <operation ref="a:Do" s:action="urn:do"/>
    </binding>
    <binding name="H" interface="a:P" type="http://www.w3.org/ns/wsdl/http"/>
    <service name="S" interface="a:P"><endpoint name="E" binding="a:B" address="http://example.test/"/><endpoint name="F" binding="a:H"/></service>
  </description>`;
  const [old, current] = [await compiled({ "a.wsdl": first }), await compiled({ "a.wsdl": second })];
  const withoutPlaces = (ports: unknown) =>
    JSON.parse(JSON.stringify(ports, (key, value) => (key === "source" ? undefined : value)));
  expect(withoutPlaces(current.ports)).toEqual(withoutPlaces(old.ports));
  expect([old.ports.length, old.codes, current.codes]).toEqual([1, [], ["binding-not-soap"]]);
});
