import { expect, test } from "vitest";
import { attribute, complex, contractOf, element, optional, root, sampleOf, sequence } from "./harness.js";

const FULL = { full: true };
const extension = (name, base, content) =>
  complex(name, `<xs:complexContent><xs:extension base="${base}">${content}</xs:extension></xs:complexContent>`);

test("a minimal sample has what is required, and a full one the rest too", async () => {
  const members = sequence(element("a", "xs:int", 'minOccurs="2" maxOccurs="9"'), optional("b", "xs:int"));
  const schema = root(members + attribute("c", "xs:boolean"));
  expect(await sampleOf(schema)).toEqual({ a: [1, 1] });
  expect(await sampleOf(schema, FULL)).toEqual({ a: [1, 1], b: 1, c: true });
});

test("depth counts levels, but not wrappers, and leaves no empty shells", async () => {
  const schema =
    root(sequence(optional("request", "t:Request"))) +
    complex("Request", sequence(optional("tags", "t:ArrayOfInt"), optional("inner", "t:Inner"))) +
    complex("ArrayOfInt", sequence(element("int", "xs:int", 'minOccurs="0" maxOccurs="unbounded"'))) +
    complex("Inner", sequence(optional("x", "xs:int"), optional("y", "xs:int")));
  expect(await sampleOf(schema, { depth: 0 })).toEqual({});
  expect(await sampleOf(schema, { depth: 1 })).toEqual({ request: { tags: { int: [1] } } });
  expect(await sampleOf(schema, { depth: 2 })).toEqual({ request: { tags: { int: [1] }, inner: { x: 1, y: 1 } } });
});

test("a full sample shows each branch of a repeating choice", async () => {
  const schema = root(`<xs:choice maxOccurs="5">${element("a", "xs:int")}${element("b", "xs:int")}</xs:choice>`);
  expect(await sampleOf(schema)).toEqual({ $items: [{ a: 1 }] });
  expect(await sampleOf(schema, FULL)).toEqual({ $items: [{ a: 1 }, { b: 1 }] });
});

test("recursion ends on the cheapest branch, on nil, or after one optional step", async () => {
  const of = (content) => element("root", "t:T") + complex("T", content);
  const choice = `<xs:choice>${element("not", "t:T")}${element("leaf", "xs:int")}</xs:choice>`;
  expect(await sampleOf(of(choice), FULL)).toEqual({ leaf: 1 });
  expect(await sampleOf(of(sequence(element("next", "t:T", 'nillable="true"'))))).toEqual({ next: null });
  const list = sequence(element("n", "xs:int"), optional("next", "t:T"));
  expect(await sampleOf(of(list), FULL)).toEqual({ n: 1, next: { n: 1 } });
  const endless = await contractOf(of(sequence(element("next", "t:T"))));
  expect(() => endless.sample("root")).toThrow("/root/next must contain itself without end");
});

test("an abstract type gives a subtype that is not blocked", async () => {
  const types =
    complex("Base", sequence(optional("a", "xs:int")), 'abstract="true"') +
    extension("Extended", "t:Base", "") +
    complex("Narrowed", '<xs:complexContent><xs:restriction base="t:Base"/></xs:complexContent>');
  expect(await sampleOf(element("root", "t:Base") + types)).toEqual({ $type: "Extended" });
  expect(await sampleOf(element("root", "t:Base", 'block="extension"') + types)).toEqual({ $type: "Narrowed" });
  const closed = await contractOf(element("root", "t:Base", 'block="#all"') + types);
  expect(() => closed.sample("root")).toThrow("is abstract, and the contract has no subtype");
});

test("an abstract element gives a substitute, or says that it has none", async () => {
  const head = element("head", "xs:int", 'abstract="true"');
  const user = root(sequence('<xs:element ref="t:head"/>'));
  const members =
    element("middle", "xs:int", 'abstract="true" substitutionGroup="t:head"') +
    element("member", "xs:int", 'substitutionGroup="t:middle"');
  expect(await sampleOf(user + head + members)).toEqual({ member: 1 });
  expect((await contractOf(head + members)).sample("head")).toEqual({ element: "{urn:t}member", value: 1 });
  const alone = await contractOf(user + head);
  for (const name of ["head", "root"]) {
    const message = expect.stringContaining("abstract element, and the contract has no substitute");
    expect(() => alone.sample(name)).toThrow(expect.objectContaining({ kind: "sample", message }));
  }
});

test("a full sample leaves out an optional member that cannot be written", async () => {
  const members = sequence(optional("a", "t:Base"), optional("b", "xs:int"));
  expect(await sampleOf(root(members) + complex("Base", "", 'abstract="true"'), FULL)).toEqual({ b: 1 });
});

test.each([
  ['namespace="##targetNamespace"', "{urn:t}known"],
  ['namespace="##other"', "{https://example.com/extension}extension"],
  ['namespace="##local" processContents="lax"', "extension"],
])("a required wildcard with %s is filled", async (rules, name) => {
  const value = await sampleOf(root(sequence(`<xs:any ${rules}/>`)) + element("known", "xs:int"));
  expect(value.$any).toMatchObject([{ name }]);
});

test("a full sample of a schema that fans out stays readable, and is the same each time", async () => {
  const levels = Array.from({ length: 12 }, (_, level) => {
    const below = level < 11 ? [..."abcdef"].map((name) => optional(name, `t:L${level + 1}`)) : [];
    return complex(`L${level}`, sequence(optional("n", "xs:int"), ...below));
  });
  const schema = element("root", "t:L0") + levels.join("");
  const value = await sampleOf(schema, FULL);
  expect(value.f.f).toMatchObject({ n: 1 });
  expect(JSON.stringify(value).length).toBeLessThan(10_000);
  expect(await sampleOf(schema, FULL)).toEqual(value);
});

test("a smallest sample that is too large is refused", async () => {
  const contract = await contractOf(
    root(sequence(element("a", "xs:int", 'minOccurs="999999999" maxOccurs="unbounded"'))),
  );
  expect(() => contract.sample("root")).toThrow("the smallest one has over");
});

test.each([
  ["xs:int[]", [1]],
  ["xs:int[][]", [[1]]],
  ["xs:int[,]", [[1]]],
])("a SOAP-encoded %s is empty in a minimal sample, and has an item in a full one", async (arrayType, items) => {
  const prefixes = 'xmlns:enc="http://schemas.xmlsoap.org/soap/encoding/" xmlns:w="http://schemas.xmlsoap.org/wsdl/"';
  const restriction = `<xs:restriction base="enc:Array"><xs:attribute ref="enc:arrayType" w:arrayType="${arrayType}"/></xs:restriction>`;
  const schema =
    element("root", "t:T") + complex("T", `<xs:complexContent>${restriction}</xs:complexContent>`, prefixes);
  expect(await sampleOf(schema)).toEqual([]);
  expect(await sampleOf(schema, FULL)).toEqual(items);
});
