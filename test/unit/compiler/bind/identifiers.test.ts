import fc from "fast-check";
import { expect, test } from "vitest";
import { complex, derived, describeCleanly, el, oneOperation, seq, simple, xsd } from "../../../support/descriptors.js";

const anonymous = (name: string, body = "") =>
  `<xs:element name="${name}"><xs:complexType>${body}</xs:complexType></xs:element>`;

test("names are kept where TypeScript allows them", async () => {
  const names = ["order", "Order", "ship-to", "shipTo", "SHIP-TO", "v1.2", "Größe", "class", "Date", "createClient"];
  const { types } = await describeCleanly(names.map((name) => complex(name)).join(""));
  expect(Object.fromEntries(types.map(({ name, id }) => [name, id]))).toEqual({
    order: "order",
    Order: "Order",
    "ship-to": "shipToType",
    shipTo: "shipTo",
    "SHIP-TO": "SHIP_TO",
    "v1.2": "v1_2",
    Größe: "Größe",
    class: "classType",
    Date: "DateType",
    createClient: "createClientType",
  });
});

test("an anonymous type is named after its place, and yields to a named one", async () => {
  const { ids } = await describeCleanly(
    anonymous("Order", seq(anonymous("line", seq(anonymous("tax"))))) + anonymous("Item") + complex("Item"),
  );
  expect(ids).toEqual(["Item", "ItemElement", "Order", "OrderLine", "OrderLineTax"]);
});

test.each([
  ["http://example.com/rate/v1.1", "http://example.com/ship/v1.0", ["Address_Rate", "Address_Ship"]],
  ["http://example.com/rate/v1.1", "http://example.com/rate/v1.2", ["Address_V1_1", "Address_V1_2"]],
  ["urn:sales_2023_2.example.com", "urn:types.sales_2023_2.example.com", ["Address_Sales", "Address_Types"]],
])("namesakes in %s and %s are told apart by what differs", async (first, second, expected) => {
  const { ids } = await describeCleanly({
    "1.xsd": xsd(complex("Address"), first),
    "2.xsd": xsd(complex("Address"), second),
  });
  expect(ids).toEqual(expected);
});

test("only an element and a type share a name", async () => {
  const types =
    complex("S") +
    el("SOperations") +
    simple("Color", "xs:string", { enumeration: "red" }) +
    complex("ColorValues") +
    complex("Pet") +
    derived("Dog", "extension", "a:Pet") +
    el("AnyPet") +
    el("Pet");
  const contract = await describeCleanly({ "s.wsdl": oneOperation("", types) });
  const [service] = contract.services;
  const exclusive = [service.id, service.operationsId, contract.type("Color").valuesId, contract.type("Pet").unionId];
  expect(exclusive).toEqual(["S", "SOperationsType", "ColorValuesList", "AnyPetSubtype"]);
  expect(contract.ids).toEqual(expect.arrayContaining(["SType", "Pet"]));
  expect(contract.elements.map(({ id }) => id)).toEqual(["AnyPet", "Pet", "SOperations"]);
});

test("nothing depends on the order of files or declarations", async () => {
  const declarations = [
    complex("a-b"),
    complex("a.b"),
    complex("aB"),
    complex("OrderLine"),
    complex("AnyOrder"),
    complex("Order", seq(anonymous("line") + anonymous("Line"))),
    anonymous("Order", seq(anonymous("line"))),
    derived("Rush", "extension", "a:Order"),
    el("a-b"),
    el("a.b"),
  ];
  const compiled = async (mine: string[], theirs: string[], paths: string[]) => {
    const { types, elements, namespaces } = await describeCleanly({
      [paths[0]]: xsd(mine.join("\n")),
      [paths[1]]: xsd(theirs.join("\n").replaceAll("a:", "b:"), "urn:b"),
    });
    return JSON.stringify({ types, elements, namespaces }, (key, value) => (key === "source" ? undefined : value));
  };
  const shuffled = (items: string[]) => fc.shuffledSubarray(items, { minLength: items.length });
  const expected = await compiled(declarations, declarations, ["1.xsd", "2.xsd"]);
  await fc.assert(
    fc.asyncProperty(shuffled(declarations), shuffled(declarations), shuffled(["1.xsd", "2.xsd"]), async (...order) => {
      expect(await compiled(...order)).toBe(expected);
    }),
    { seed: 1, numRuns: 30 },
  );
});
