import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { compile, wsdlFromTypeScript } from "../../../../lib/index.js";
import { GeneratedPackage } from "../../../support/generated-package.js";
import { file, fixture } from "./support.js";

const SHOP = readFileSync(fixture("shop.ts"), "utf8");
const shop = wsdlFromTypeScript([fixture("shop.ts")]);
const errorsOf = (text: string, options = {}) =>
  wsdlFromTypeScript([file("a.ts", text)], options).then(
    () => [],
    (error) => error.diagnostics.filter(({ severity }) => severity === "error"),
  );

test("TypeScript to WSDL to TypeScript gives mutually assignable types", async () => {
  const { wsdl, diagnostics } = await shop;
  const contract = await compile([file("shop.wsdl", wsdl)]);
  expect([...diagnostics, ...contract.diagnostics]).toEqual([]);
  const bindings = new GeneratedPackage(contract.generate());
  onTestFinished(() => bindings.remove());
  const names = "Sku Status Customer Company Line Payment Order Receipt Category OutOfStock".split(" ");
  const pairs = [
    ...names.map((name) => `Own.${name}, Back.${name}`),
    "Own.Page<Own.Category>, Back.PageOfCategory",
    ...["place", "browse"].flatMap((name) => [
      `Parameters<Own.Shop["${name}"]>[0], Parameters<typeof client.${name}>[0]`,
      `ReturnType<Own.Shop["${name}"]>, ReturnType<typeof client.${name}>`,
    ]),
    "{ sku: string; reserved?: boolean }, Parameters<typeof client.count>[0]",
    "Promise<{ result: bigint }>, ReturnType<typeof client.count>",
  ];
  const check = (list) => `import type * as Own from "./shop.js"; import * as Back from "./index.js";
    export const client = Back.createClient(Back.Shop);
    type Mutual<A, B> = [A, B] extends [B, A] ? true : false;
    ${list.map((pair, index) => `export const same${index}: Mutual<${pair}> = true;`).join("\n")}`;
  bindings.write("src/shop.ts", SHOP);
  bindings.write("src/check.ts", check(pairs));
  bindings.write("src/control.ts", check(["Own.Customer, Back.Company"]));
  expect(await bindings.tsc("--noEmit")).toEqual([expect.stringMatching(/^src\/control\.ts\(4,/)]);
}, 120_000);

test("JSDoc gives documentation, facets, attributes and faults", async () => {
  const { xsd, wsdl, operations } = await shop;
  expect(operations[0]).toMatchObject({
    documentation: "Places an order.",
    faults: ["{https://example.com/shop}OutOfStock"],
  });
  expect(operations.at(-1).output).toBeUndefined();
  expect(wsdl).toContain("Takes orders &amp; tracks them.");
  for (const piece of [
    '<xs:pattern value="[A-Z]{3}-\\d{4}"/>',
    '<xs:element name="sku" type="tns:Sku"/>',
    '<xs:maxLength value="40"/>',
    '<xs:minInclusive value="1"/>',
    '<xs:attribute name="id" type="xs:integer" use="required"/>',
    '<xs:extension base="tns:Customer">',
    '<xs:element name="lines" type="tns:Line" minOccurs="1" maxOccurs="50"/>',
    '<xs:element name="placed" type="xs:dateTime"/>',
    "What to count.",
  ]) {
    expect(xsd).toContain(piece);
  }
});

test("each type with no XSD form is an error at its line", async () => {
  const members = {
    "a: any": /Say which/,
    "b: Map<string, string>": /key, value/,
    "c: Record<string, number>": /key, value/,
    "d: [string, number]": /each position/,
    "e: string[][]": /object of its own/,
    "f: () => void": /not functions/,
    "g: string | number": /could not tell/,
    "h: string[] | null": /optional/,
    "i: Missing": /cannot be resolved/,
    '"j k": string': /not an XML name/,
    'l: { kind: "a" } | { kind: "b" }': /differ in kind/,
    "m: symbol": /Use a string/,
    "/** @minLength x */ n: string": /@minLength/,
    "/** @pattern [a */ o: string": /@pattern/,
    "/** @xsdType long */ p: number": /Declare this as bigint/,
    "/** @minimum 2 @maximum 1 */ q: number": /contradicts/,
    "/** @maxLength 2 */ r: number": /@maxLength/,
    "/** @attribute */ s: Data": /one simple value/,
    "t: string | Data": /text or members/,
    "u: Grow<string> }\ninterface Grow<T> { next?: Grow<T[]> }": /without end/,
    "export interface Api { run(data: Data, lost: Lost): void }\ninterface Lost extends Gone {}":
      /Cannot find name 'Gone'/,
  };
  const text = `interface Data {\n${Object.keys(members).join(";\n")}`;
  const lines = Object.keys(members).map(
    (member) => text.slice(0, text.indexOf(member) + member.length).split("\n").length,
  );
  const expected = Object.values(members).map((message, index) => ({
    file: "a.ts",
    line: lines[index],
    message: expect.stringMatching(message),
  }));
  expect(await errorsOf(text)).toMatchObject(expected);
}, 60_000);

test.each([
  ["export interface A { a(: void }", "typescript"],
  ["interface A { a(): void }", "no-service"],
  ["export interface A { a(): void }\nexport interface B { b(): void }", "ambiguous-service"],
  ["export interface A { a(): void; a(b: string): void }", "invalid-operation"],
  [
    `import type { Order } from ${JSON.stringify(fixture("shop.js"))}; export interface A { a(b: Order): void }`,
    "no-xsd-form",
  ],
])(
  "refuses %j",
  async (text, code) => {
    expect((await errorsOf(text))[0]).toMatchObject({ code });
  },
  60_000,
);

test("follows imports among the files, and runs nothing", async () => {
  const types =
    "export enum Kind { /** Small */ S = 's', L = 'l' }\nexport class Gone extends Error { private a = 1; since = new Date(); say() {} }";
  const api = `import { Gone, Kind } from "./types.js"; process.exit(1);
    export default interface Api { /** @throws {Gone} */ list(): Kind[] }`;
  const { name, xsd, diagnostics } = await wsdlFromTypeScript([file("src/api.ts", api), file("src/types.ts", types)]);
  expect(name).toBe("Api");
  expect(diagnostics.map(({ code }) => code)).toEqual(["required-array", "date-as-string"]);
  expect([...xsd.matchAll(/(?:element name|value)="(\w+)"/g)].map(([, name]) => name).sort()).toEqual([
    "Gone",
    "l",
    "list",
    "listResponse",
    "message",
    "result",
    "s",
    "since",
  ]);
}, 60_000);
