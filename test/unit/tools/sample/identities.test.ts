import { expect, test } from "vitest";
import { attribute, complex, contractOf, element, optional, root, sampleOf, sequence, simple } from "./harness.js";

const REQUIRED = 'use="required"';
const times = (count) => `minOccurs="${count}" maxOccurs="${count}"`;

function constraint(category, selector, ...fields) {
  const names = category === "keyref" ? 'name="r" refer="t:k"' : 'name="k"';
  const paths = fields.map((field) => `<xs:field xpath="${field}"/>`).join("");
  return `<xs:${category} ${names}><xs:selector xpath="${selector}"/>${paths}</xs:${category}>`;
}

test("IDs differ, and a reference finds one that comes later", async () => {
  const value = await sampleOf(root(sequence(element("to", "xs:IDREF"), element("node", "xs:ID", times(3)))));
  expect(value).toEqual({ to: "node", node: ["node", "node2", "node3"] });
});

test("a required reference brings in an optional ID, and an optional one with no target is left out", async () => {
  const needy = root(attribute("to", "xs:IDREF", REQUIRED) + attribute("name", "xs:ID"));
  expect(await sampleOf(needy)).toEqual({ to: "root-name", name: "root-name" });
  const lonely = root(sequence(optional("to", "xs:IDREF"), optional("n", "xs:int")));
  expect(await sampleOf(lonely, { full: true })).toEqual({ n: 1 });
});

test("a key gets its optional field, with values that differ and fit the pattern", async () => {
  const types = complex("Row", attribute("k", "t:K")) + simple("K", "xs:string", { pattern: "[A-C]\\d" });
  const { row } = await sampleOf(
    root(sequence(element("row", "t:Row", times(20))), constraint("key", "row", "@k")) + types,
  );
  expect(new Set(row.map(({ k }) => k)).size).toBe(20);
});

test("a keyref points at a key, even where only the key can give way", async () => {
  const constraints = constraint("key", "part", ".") + constraint("keyref", "use", ".");
  const schema = (use) => root(sequence(element("part", "xs:string"), use), constraints);
  expect(await sampleOf(schema(element("use")))).toEqual({ part: "Example part", use: "Example part" });
  expect(await sampleOf(schema(element("use", "xs:string", 'fixed="P"')))).toEqual({ part: "P", use: "P" });
});

test("a pair of fields is unique where neither could be alone", async () => {
  const type = complex("Row", attribute("a", "xs:boolean", REQUIRED) + attribute("b", "xs:boolean", REQUIRED));
  const rows = root(sequence(element("row", "t:Row", times(4))), constraint("unique", "row", "@a", "@b"));
  const { row } = await sampleOf(rows + type);
  expect(new Set(row.map(({ a, b }) => `${a} ${b}`)).size).toBe(4);
});

test("a constraint that cannot be met is an error, not an invalid sample", async () => {
  const contract = await contractOf(
    root(sequence(element("b", "xs:boolean", times(3))), constraint("unique", "b", ".")),
  );
  expect(() => contract.sample("root")).toThrow("none that was tried is valid");
});

test("a field of any type is given a simple one", async () => {
  const schema = root(sequence(element("a", "xs:anyType")), constraint("key", "a", "."));
  expect(await sampleOf(schema)).toEqual({ a: { $type: "xs:string", $value: "Example a" } });
});
