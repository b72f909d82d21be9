import { beforeAll, describe, expect, test } from "vitest";
import { compileCleanly, fixture, MISMATCH, typeErrors } from "./support.js";

const is = (type: string, ...values: string[]) => values.map((value) => `accept<api.${type}>(${value});`);
const client = "const client = api.createClient(api.DeskService);";

const RIGHT = [
  ...is("Color", '"red"', "api.ColorValues[1]"),
  ...is("Level", "1", "-2"),
  ...is("Huge", "9007199254740993n"),
  ...is("Rate", '"1.5"'),
  ...is("Day", '"2020-01-01+00:00"'),
  ...is("Code", '"{http://www.w3.org/2001/XMLSchema}int"'),
  ...is("Magic", "api.MagicValues[0]"),
  ...is("Percent", "50"),
  ...is("Colors", '["red", "green"]'),
  ...is("Size", "3", '"red"'),
  ...is("Payment", '{ amount: "1", card: "c" }', '{ amount: "1", iban: "i", bic: "b", from: "f", to: "t" }'),
  ...is("Payment", '{ amount: "1", iban: "i", $unknown: [{ name: "x", children: [] }] }'),
  ...is("Refund", '{ amount: "1", card: "c", reason: "r" }'),
  ...is("Contact", '{ mail: "m" }', '{ mail: "m", phone: "p" }', '{ phone: "p" }'),
  ...is("Tune", "{}", '{ $items: [{ note: "a" }, { rest: 1 }] }'),
  ...is("Prose", '{ $items: ["a", { b: { $items: [{ n: 1 }] } }, { $any: { name: "{o}x", children: [] } }] }'),
  ...is("Home", '{ pet: { name: "n" } }', '{ pet: { $type: "Animal", name: "n" } }'),
  ...is("Home", '{ pet: { $type: "Dog", name: "n", breed: "b" } }', '{ bird: { $type: "Owl", name: "n", ring: 1 } }'),
  ...is("Home", '{ plain: { $type: "Stray", name: "none" } }', '{ dog: { $type: "Dog", name: "n", breed: "b" } }'),
  ...is("Home", "{ lost: null }", '{ lost: { $nil: true, $type: "Owl", ring: 1 } }'),
  ...is("Parcel", "{ weight: 1 }", '{ weight: { $type: "Weight", $value: 1 } }'),
  ...is("Parcel", '{ weight: { $type: "Load", $value: 1, unit: "kg" } }'),
  ...is("Parcel", '{ price: { $value: "1", currency: "EUR" } }', '{ price: { $nil: true, currency: "EUR" } }'),
  ...is("Parcel", "{ load: null }", '{ tags: ["a", null] }', '{ version: 2, fee: "1.00" }'),
  ...is("Parcel", '{ label: new Uint8Array(), "@label": true }'),
  ...is("Nothing", "{}"),
  ...is("Open", '{ $any: [{ name: "{o}x", children: ["t"] }], $anyAttributes: { "{o}a": "1" } }'),
  ...is(
    "Awkward",
    "{ other: 1 }",
    '{ toString: "t", constructor: "c", valueOf: 1, ["__proto__"]: 1, "first-name": "f" }',
  ),
  ...is("Ints", "[1, 2]"),
  ...is("Issue", "{ limit: 1 }"),
  'const { pet } = accept<api.Home>({}); if (pet?.$type === "Dog") accept<string>(pet.breed);',
  'const payment = accept<api.Payment>({ amount: "1", card: "c" }); if (payment.card === undefined) accept<string>(payment.iban);',
  "const { price } = accept<api.Parcel>({}); accept<string | undefined>(price?.$value); if (price && !price.$nil) accept<string>(price.$value);",
  `${client} accept<bigint>((await client.Add({ a: 1, b: 2n }, { soapHeaders: { Session: { token: "t" } } })).sum);`,
  `${client} accept<undefined>(await client["ping-me"]("hello"));`,
  `${client} accept<number | null>((await client.sum({ numbers: [1] })).total);`,
  'accept<api.DeskServiceOperations["Add"]["faults"]["TooBig"]>({ limit: 1 });',
];

const WRONG = {
  "two branches of a choice": is(
    "Payment",
    '{ amount: "1", card: "c", iban: "i" }',
    '{ amount: "1", card: "c", bic: "b" }',
  ),
  "two branches of an inherited choice": is("Refund", '{ amount: "1", card: "c", iban: "i", reason: "r" }'),
  "two branches in one item": [
    ...is("Tune", '{ $items: [{ note: "a", rest: 1 }] }'),
    ...is("Prose", "{ $items: [{ b: {}, n: 1 }] }"),
  ],
  "no branch": [...is("Payment", '{ amount: "1" }'), ...is("Contact", "{}"), ...is("Awkward", "{}")],
  "half of an optional group": is("Payment", '{ amount: "1", card: "c", from: "f" }'),
  "a missing required member": [...is("Payment", '{ card: "c" }'), ...is("Money", '{ $value: "1" }')],
  "a wrong enumeration value": [
    ...is("Color", '"blue"'),
    ...is("Level", "2"),
    ...is("Huge", "1n"),
    ...is("Colors", '["blue"]'),
    ...is("Size", '"blue"'),
  ],
  "a wrong representation": [...is("Rate", "1.5"), ...is("Percent", "5n"), ...is("Parcel", '{ tags: "a" }')],
  "a subtype's member without $type": [
    ...is("Home", '{ pet: { name: "n", breed: "b" } }'),
    'const dog = { name: "n", breed: "b" }; accept<api.Home>({ pet: dog });',
  ],
  "a member of another subtype": is("Home", '{ pet: { $type: "Owl", name: "n", breed: "b" } }'),
  "an abstract type": is("Home", '{ bird: { name: "n" } }', '{ pet: { $type: "Bird", name: "n" } }'),
  "a blocked type": is("Home", '{ plain: { $type: "Dog", name: "n", breed: "b" } }'),
  "a wrong fixed value": [...is("Parcel", "{ version: 3 }"), ...is("Stray", '{ name: "n" }')],
  "nil where it cannot be": is("Parcel", "{ weight: null }", "{ price: null }", "{ price: { $nil: true } }"),
  "nil with content": is("Parcel", '{ price: { $nil: true, currency: "EUR", $value: "1" } }'),
  "something for an empty type": is("Nothing", '"text"', "{ extra: 1 }", "1"),
  "a wrong value under an inherited name": is("Awkward", "{ other: 1, constructor: 1 }", '{ other: 1, toString: "t" }'),
  "a wrong call": [
    `${client} await client.Add({ a: 1, b: 2 });`,
    `${client} await client.Add({ a: 1, b: 2n }, { soapHeaders: { Session: { token: 1 } } });`,
    `${client} await client.Subtract({});`,
  ],
};

describe("generated types", () => {
  let errors: Map<string, string[]>;
  beforeAll(async () => {
    const contract = await compileCleanly(fixture("shop.xsd"), fixture("desk.wsdl"));
    errors = await typeErrors(contract.generate(), [...RIGHT, ...Object.values(WRONG).flat()]);
  }, 120_000);

  test.each(RIGHT)("accept %s", (statement) => {
    expect(errors.get(statement)).toEqual([]);
  });

  test.each(Object.entries(WRONG))("refuse %s", (_, statements) => {
    for (const statement of statements) expect(errors.get(statement)?.join(), statement).toMatch(MISMATCH);
  });
});
