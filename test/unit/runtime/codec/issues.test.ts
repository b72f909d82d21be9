import { describe, expect, test } from "vitest";
import { el, problems, refusals, rootOf, schemaOf, XSI } from "./support.js";

const ORDER = `<xs:sequence>${el("customer")}<xs:element name="item" maxOccurs="2"><xs:complexType><xs:sequence>${el("count", "", "xs:int")}</xs:sequence></xs:complexType></xs:element><xs:choice>${el("card")}${el("iban")}</xs:choice></xs:sequence><xs:attribute name="currency" use="required"/>`;
const ITEM = "<item><count>1</count></item>";
const order = (content: string) => `<r currency="EUR">${content}</r>`;
const contract = await rootOf(ORDER);

describe("in a document, one slip makes one issue", () => {
  test.each([
    [order(`${ITEM}<card/>`), "/r: Missing <customer> before <item>."],
    [order(`<customer/>${ITEM}`), "/r: Missing <card> or <iban>."],
    [order(`<costumer/>${ITEM}<card/>`), "/r/costumer: <costumer> is not allowed here. Did you mean <customer>?"],
    [
      order(`<customer/>${ITEM}<zzz><a/></zzz><card/>`),
      "/r/zzz: <zzz> is not allowed here. Expected <item>, <card> or <iban>.",
    ],
    [order(`${ITEM}<customer/><card/>`), "/r/customer: <customer> is out of order: it must come before <item>."],
    [order(`<customer/>${ITEM.repeat(3)}<card/>`), "/r/item[3]: <item> may occur 2 times at most."],
    [
      order(`<customer/>${ITEM}<card/><iban/>`),
      "/r/iban: <iban> cannot stand together with <card>: they are branches of one choice. Remove one.",
    ],
    [
      order(`<customer xmlns="urn:x"/>${ITEM}<card/>`),
      '/r/customer: <customer> is in the namespace "urn:x", but is expected in no namespace.',
    ],
    [order(`<customer/>text${ITEM}<card/>`), '/r: <r> cannot hold text, but has "text".'],
    [`<r><customer/>${ITEM}<card/></r>`, '/r: Missing the attribute "currency".'],
    ['<r xmlns="urn:x"/>', '/r: <r> is in the namespace "urn:x", but is expected in no namespace.'],
  ])("%s", (xml, issue) => expect(problems(contract, xml)).toEqual([issue]));

  test("every problem is reported, with its place", () => {
    const xml = order(`\n<customer/>\n  <item><count>x</count></item>\n  <item><count>1.5</count></item>\n<card/>`);
    expect(contract.validate(xml).issues).toMatchObject([
      { path: "/r/item[1]/count", line: 3, column: 9 },
      { path: "/r/item[2]/count", line: 4, column: 9 },
    ]);
  });

  test("what is not well-formed is an issue, not an exception", () => {
    expect(contract.validate(order("\n<customer>"))).toMatchObject({ valid: false, issues: [{ line: 2 }] });
  });
});

describe("in a value", () => {
  const valid = { currency: "EUR", customer: "c", item: [{ count: 1 }], card: "1" };

  test.each([
    [{ iban: "2" }, ': "card" and "iban" are branches of one choice, and cannot be set together. Keep one.'],
    [{ card: undefined }, ': Missing a branch of a choice: set "card" or "iban".'],
    [{ customer: undefined }, 'customer: Missing the required element "customer".'],
    [{ Currency: "x" }, 'Currency: Unknown key "Currency". Did you mean "currency"?'],
    [
      { item: { count: 1 } },
      'item: An object is not allowed: "item" may repeat, so it takes an array, also for one item.',
    ],
    [{ item: [] }, "item: Expected at least 1 item, but there are 0."],
    [{ item: [{ count: 1 }, new Date()] }, "item[1]: A Date is not allowed: expected an object."],
    [{ customer: null }, expect.stringContaining('customer: "customer" is not nillable')],
    [{ customer: "\0" }, expect.stringMatching(/^customer: .*U\+0000/)],
  ])("%o", (change, issue) => expect(refusals(contract, { ...valid, ...change })).toEqual([issue]));

  test("$unknown is accepted and not sent", () => {
    const $unknown = [{ name: "extra", children: [] }];
    expect(contract.encode({ element: "r", value: { ...valid, $unknown } })).toBe(
      contract.encode({ element: "r", value: valid }),
    );
  });

  test("a value that contains itself is refused", async () => {
    const tree = await rootOf('<xs:sequence><xs:element ref="r" minOccurs="0" maxOccurs="2"/></xs:sequence>');
    const value = { r: [] as unknown[] };
    value.r.push(value, value);
    expect(refusals(tree, value)).toEqual([expect.stringContaining("Does it contain itself?")]);
  });

  test("an empty string is refused where it would be read as the default", async () => {
    expect(refusals(await schemaOf(el("r", 'default="x"')), "")).toEqual([
      expect.stringContaining("read as the default"),
    ]);
  });

  test("names in generic nodes cannot carry markup", async () => {
    const open = await rootOf('<xs:sequence><xs:any processContents="skip"/></xs:sequence>');
    expect(refusals(open, { $any: [{ name: "a><b", children: [] }] })).toEqual([
      expect.stringContaining("is not an XML name"),
    ]);
  });
});

test("an abstract type names its subtypes, and a forgotten $type is pointed out", async () => {
  const types = `<xs:complexType name="Pet" abstract="true"/><xs:complexType name="Dog"><xs:complexContent><xs:extension base="Pet"><xs:attribute name="breed"/></xs:extension></xs:complexContent></xs:complexType>`;
  const contract = await schemaOf(el("r", "", "Pet") + types);
  expect(problems(contract, "<r/>")).toEqual(['/r: The type "Pet" is abstract. Set xsi:type to "Dog".']);
  expect(problems(contract, `<r ${XSI} xsi:type="xs:int"/>`)[0]).toContain('"xs:int" does not derive from "Pet"');
  expect(refusals(contract, { breed: "x" })).toEqual([
    ': The type "Pet" is abstract. Set $type to "Dog".',
    'breed: Unknown key "breed". It belongs to a subtype: set $type to "Dog".',
  ]);
});

const rows = `<xs:sequence><xs:element name="row" maxOccurs="unbounded"><xs:complexType><xs:attribute name="n" type="xs:decimal"/><xs:attribute name="up" type="xs:int"/><xs:attribute name="id" type="xs:ID"/><xs:attribute name="see" type="xs:IDREF"/></xs:complexType></xs:element></xs:sequence>`;
const keyed = await schemaOf(`<xs:element name="r"><xs:complexType>${rows}</xs:complexType>
    <xs:key name="number"><xs:selector xpath="row"/><xs:field xpath="@n"/></xs:key>
    <xs:keyref name="parent" refer="number"><xs:selector xpath="row"/><xs:field xpath="@up"/></xs:keyref></xs:element>`);

describe("identity", () => {
  test("keys compare in the value space", () => {
    expect(problems(keyed, '<r><row n="2" up="1"/><row n="1.0"/></r>')).toEqual([]);
    expect(problems(keyed, '<r><row n="1"/><row n="1.0" up="3"/><row/></r>')).toEqual([
      '/r/row[2]: The value "1.0" occurs twice, which the key "number" forbids.',
      '/r/row[2]: The value "3" is not among those of "number", as the keyref "parent" demands.',
      '/r/row[3]: Missing "@n", which the key "number" needs.',
    ]);
  });

  test("IDs and keys are checked in values too", () => {
    expect(
      refusals(keyed, {
        row: [
          { n: "1", id: "a" },
          { n: "2", id: "a", see: "b" },
        ],
      }),
    ).toEqual([
      '/r/row[2]/@id: The ID "a" is used twice. Each must be unique in the document.',
      '/r/row[2]/@see: No element has the ID "b".',
    ]);
  });
});
