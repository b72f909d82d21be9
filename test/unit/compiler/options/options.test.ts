import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { camelCase } from "../../../../lib/compiler/options/member-keys.js";
import { configJsonSchema } from "../../../../lib/compiler/options/schema.js";
import { compile, fixedWidth, OptionsError } from "../../../../lib/index.js";
import { include, inMemory, schema } from "../bundle/fixtures.js";

const contract = await compile([fileURLToPath(new URL("shop.wsdl", import.meta.url))]);
const exported = (text) => [...text.matchAll(/^export (?:type|interface|const) (\w+)/gm)].map(([, name]) => name);

test("the shipped JSON Schema is that of the options", async () => {
  const text = `${JSON.stringify(configJsonSchema(), null, 2)}\n`;
  await expect(text).toMatchFileSnapshot("../../../../public/soapstone.config.schema.json");
});

test("options that state the defaults change nothing but the configuration", () => {
  const plain = contract.generate();
  const stated = contract.generate({
    camelCase: false,
    enums: "unions",
    decimals: "string",
    rename: {},
    converters: {},
  });
  expect([...stated].filter(([path, text]) => plain.get(path) !== text).map(([path]) => path)).toEqual([
    "soapstone.config.json",
  ]);
  expect(plain.has("src/forms.ts")).toBe(false);
});

test("a package's configuration makes it again", () => {
  const files = contract.generate({ dateTime: "Date", rename: { types: { Order: "Purchase" } }, camelCase: true });
  expect(contract.generate(JSON.parse(files.get("soapstone.config.json")))).toEqual(files);
});

test.each([
  [{ camelcase: true }, 'There is no option "camelcase". Did you mean "camelCase"?'],
  [{ rename: { type: {} } }, 'Did you mean "types"?'],
  [
    { rename: { types: { Ordre: "A" } } },
    'rename.types.Ordre: The contract has no type "Ordre". Did you mean "Order"?',
  ],
  [{ rename: { types: { Order: "Money" } } }, 'already have a "Money"'],
  [{ rename: { types: { Order: "Date" } } }, "a name of TypeScript"],
  [{ rename: { types: { Order: "a; b" } } }, "Use letters"],
  [{ rename: { members: { "Order.OrderId": "a" } } }, 'Did you mean "OrderID"?'],
  [{ rename: { members: { "Ordr.OrderID": "a" } } }, 'Did you mean "Order"?'],
  [{ rename: { members: { "Firm.Name": "a" } } }, "Rename Party.Name."],
  [{ rename: { members: { "Order.Weight": "Total" } } }, 'would both be "Total"'],
  [{ rename: { members: { "Party.Name": "name" } } }, 'of Firm would both be "name"'],
  [{ rename: { operations: { PlaceOrdr: "a" } } }, 'Did you mean "PlaceOrder"?'],
  [{ rename: { operations: { "Shop.PlaceOrder": "Ping" } } }, 'both be the method "Ping"'],
  [{ modules: { "urn:shops": "a" } }, 'Did you mean "urn:shop"?'],
  [{ modules: { "urn:shop": "../a" } }, "small letters"],
  [{ flattenArrays: ["Order"] }, "Order is no wrapper"],
  [{ only: { operations: ["Pnig"] } }, 'Did you mean "Ping"?'],
  [{ only: {} }, "Name an operation"],
  [{ converters: { Party: "./a.js#b" } }, "hierarchy"],
  [{ converters: { Iban: "./a.js" } }, "./money.js#money"],
  [{ converters: { Serial: { fixedWidth: [{ name: "a", width: 1 }] } } }, "carried in a string"],
  [{ converters: { Iban: { fixedWidth: [{ name: "a", width: 1, aling: "left" }] } } }, 'Did you mean "align"?'],
  [{ validators: { "xs:dat": "./a.js#b" } }, 'Did you mean "xs:date"?'],
])("%j is refused", (options, message) => {
  expect(() => contract.generate(options)).toThrow(OptionsError);
  expect(() => contract.generate(options)).toThrow(message);
});

test("only keeps what the chosen operations reach", () => {
  const files = contract.generate({
    only: { operations: ["Ping"], types: ["Serials"] },
    converters: { Money: "./a.js#b" },
  });
  expect(exported(files.get("src/types/shop.ts"))).toEqual([
    "Firm",
    "Party",
    "AnyParty",
    "Ping",
    "Serial",
    "Serials",
    "Ping",
  ]);
  expect(files.get("src/services/Shop.ts")).not.toContain("PlaceOrder");
  expect(files.has("src/forms.ts")).toBe(false);
});

test("a file's module wins over its namespace's", async () => {
  const type = (name) => `<xs:complexType name="${name}"/>`;
  const tree = {
    "main.xsd": schema("urn:a", include("parts/b.xsd") + type("A")),
    "parts/b.xsd": schema("urn:a", type("B")),
  };
  const files = (await compile(inMemory(tree))).generate({ modules: { "urn:a": "first", "b.xsd": "second" } });
  expect(["first", "second"].map((name) => exported(files.get(`src/types/${name}.ts`)))).toEqual([["A"], ["B"]]);
});

test("a member that is in camel case already keeps its name", async () => {
  const members = ["OrderID", "order_id", "orderId"].map((name) => `<xs:element name="${name}" type="xs:int"/>`);
  const xsd = schema("urn:a", `<xs:complexType name="A"><xs:all>${members.join("")}</xs:all></xs:complexType>`);
  const files = (await compile(inMemory({ "a.xsd": xsd }))).generate({ camelCase: true, modules: { "urn:a": "a" } });
  expect(files.get("src/types/a.ts").match(/^ {2}\w\S+(?=:)/gm)).toEqual(["  orderId$2", "  orderId$3", "  orderId"]);
});

test.each(
  Object.entries({
    OrderID: "orderId",
    XMLData: "xmlData",
    SHIP_TO: "shipTo",
    "ship-to.2": "shipTo2",
    ItemIDs: "itemIds",
    "@Type": "@type",
    Name$2: "name$2",
    ÅrNavn: "årNavn",
    _1: "_1",
  }),
)("%s in camel case is %s", (name, expected) => expect(camelCase(name)).toBe(expected));

test("a fixed-width record", () => {
  const record = fixedWidth([
    { name: "id", width: 4, type: "integer" },
    { name: "code", width: 3, align: "right", pad: "*" },
    { name: "name", width: 4 },
  ]);
  for (const [text, value] of [
    ["0040**a😀b  ", { id: 40, code: "a", name: "😀b" }],
    ["0000***    ", { id: 0, code: "", name: "" }],
    ["    abc d  ", { id: null, code: "abc", name: " d" }],
  ]) {
    expect([record.decode(text), record.encode(value)]).toEqual([value, text]);
  }
  expect(record.decode("0001abcd")).toEqual({ id: 1, code: "abc", name: "d" });
  expect(() => record.decode("0001abcdefgh")).toThrow("has 12 characters");
  expect(() => record.decode("1.5 abcd")).toThrow('"id"');
  expect(() => record.encode({ id: 1, code: "", nmae: "" })).toThrow('Did you mean "name"?');
});
