import { expect, test } from "vitest";
import { compile, SchemaBuilder } from "../../../../lib/index.js";
import { everything, file, ORDER } from "./support.js";

async function compiled(schema) {
  const contract = await compile([file("a.xsd", schema.toString())]);
  expect(contract.diagnostics).toEqual([]);
  return contract;
}

test("a built schema validates what it describes, and prints the same after loading", async () => {
  const contract = await compiled(everything());
  expect(contract.validate(ORDER).issues).toEqual([]);
  expect(contract.validate(ORDER.replace("ABC", "abc")).valid).toBe(false);
  expect(SchemaBuilder.parse(everything().toString()).toString()).toBe(everything().toString());
});

test("changes land where XSD wants them", async () => {
  const schema = everything();
  schema.get("simpleType", "Sku").setFacets({ pattern: undefined, maxLength: 2 }).annotate({ documentation: "Short." });
  schema
    .get("complexType", "Line")
    .removeMember("Contact")
    .removeMember("@Audit")
    .addAttribute({ attribute: "n", type: "xs:int" });
  schema.get("element", "order").addAttribute({ attribute: "id" }).addParticle({ element: "note", type: "xs:string" });
  schema.remove("group", "Contact");
  const xml = '<order xmlns="urn:shop" id="1"><line n="1"><sku>ab</sku></line><note/></order>';
  expect((await compiled(schema)).validate(xml).issues).toEqual([]);
  expect(schema.toString()).not.toMatch(/stock number|Contact/);
});

test("what it does not know is kept", async () => {
  const kept = [
    "<!-- Licence: é -->",
    '<?editor layout="wide"?>',
    'x:flag="1"',
    "<appinfo> <x:a/> <x:b>1</x:b></appinfo>",
    "<!-- inside -->",
    '<selector xpath="b"/>',
    '<notation name="png" public="image/png"/>',
  ];
  const text = `<?xml version="1.0" encoding="ISO-8859-1"?>${kept[0]}${kept[1]}
    <schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:x="urn:x" xmlns:xs="urn:taken" ${kept[2]}>
      <element name="a"><annotation>${kept[3]}</annotation>
        <complexType><sequence>${kept[4]}<element name="b" type="int"/></sequence></complexType>
        <key name="k">${kept[5]}<field xpath="."/></key></element>${kept[6]}</schema>`;
  const schema = SchemaBuilder.parse(Buffer.from(text, "latin1"));
  schema.simpleType("Code", { base: "xs:int" });
  schema.get("element", "a").annotate({ documentation: "New" }).addParticle({ element: "c", type: "Code" });
  for (const piece of kept) expect(schema.toString()).toContain(piece);
  expect((await compiled(schema)).decode("<a><b>1</b><c>2</c></a>").value).toEqual({ b: 1, c: 2 });
});

test("a reference to another namespace imports it", () => {
  const schema = everything();
  schema.element("total", { type: "{urn:money}Amount" });
  expect(
    schema
      .import("urn:money", "money.xsd")
      .toString()
      .match(/<xs:import .*/g),
  ).toEqual(['<xs:import namespace="urn:money" schemaLocation="money.xsd"/>']);
});

test.each([
  [(schema) => schema.remove("simpleType", "Size"), /used by simpleType Limit/],
  [(schema) => schema.remove("element", "line"), /used by element order/],
  [(schema) => schema.get("complexType", "Lien"), /Did you mean "?Line/],
  [(schema) => schema.complexType("Sku"), /already has the simpleType Sku/],
  [(schema) => schema.element("a b"), /not an XML name/],
  [(schema) => schema.element("a", { documentation: "\0" }), /U\+0000/],
  [(schema) => schema.complexType("A", { sequence: [], choice: [] }), /one of sequence/],
  [(schema) => schema.group("A", { sequence: [{ element: "a", minOccurs: 2 }] }), /minOccurs 2/],
  [(schema) => schema.get("element", "line").addParticle({ element: "a" }), /Change its type, tns:Line/],
  [() => SchemaBuilder.parse("<a>\n</b>"), /line 2/],
  [() => SchemaBuilder.parse("<a/>"), /not an XML Schema/],
])("refuses a mistake and changes nothing: %#", (change, message) => {
  const schema = everything();
  expect(() => change(schema)).toThrow(message);
  expect(schema.toString()).toBe(everything().toString());
});
