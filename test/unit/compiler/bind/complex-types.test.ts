import { expect, test } from "vitest";
import {
  attr,
  attributeKeys,
  choice,
  complex,
  derived,
  describeCleanly,
  el,
  facets,
  MANY,
  outline,
  seq,
} from "../../../support/descriptors.js";

const items = choice(el("x") + el("y"), MANY);
const base = complex("Base", seq(`${el("a")}${items}<xs:any/>`) + attr("id") + attr("note"));

test("each extension holds what it adds, with keys that count from the base", async () => {
  const added = seq(`${el("a")}${items}<xs:any/>`);
  const { type } = await describeCleanly(
    base + derived("One", "extension", "a:Base", added) + derived("Two", "extension", "a:Base", added),
  );
  for (const id of ["One", "Two"]) {
    expect(type(id)).toMatchObject({ base: "Base", extension: true, inherits: true });
    expect(outline(type(id).particle)).toBe("(a$2, $items2=(x | y){1,*}, $any2[])");
  }
});

test("an added element takes its name from an inherited attribute", async () => {
  const { type } = await describeCleanly(base + derived("T", "extension", "a:Base", seq(el("id"))));
  expect(type("T").inherits).toBeUndefined();
  expect(outline(type("T").particle)).toBe("(a, $items=(x | y){1,*}, $any[], id)");
  expect(attributeKeys(type("T"))).toEqual(["@id", "note"]);
});

test("a restriction restates the content, and keeps the attributes that it does not prohibit", async () => {
  const body = seq(el("a")) + attr("note", 'use="prohibited"');
  const { type } = await describeCleanly(base + derived("T", "restriction", "a:Base", body));
  expect([type("T").inherits, outline(type("T").particle), attributeKeys(type("T"))]).toEqual([undefined, "a", ["id"]]);
});

test("an extension of mixed content is mixed, and whole", async () => {
  const { type } = await describeCleanly(
    complex("Text", seq(el("b") + el("i")), 'mixed="true"') + derived("T", "extension", "a:Text", attr("id")),
  );
  expect([type("T").mixed, type("T").inherits, outline(type("T").particle)]).toEqual([true, undefined, "(b, i)"]);
});

test("simple content is inherited, and restricted by a type of its own", async () => {
  const { type } = await describeCleanly(
    derived("Money", "extension", "xs:decimal", attr("currency"), "simpleContent") +
      derived("Small", "restriction", "a:Money", facets({ maxInclusive: 9 }), "simpleContent"),
  );
  expect(type("Money").simpleContent).toBe("xs:decimal");
  expect(attributeKeys(type("Small"))).toEqual(["currency"]);
  expect(type(type("Small").simpleContent)).toMatchObject({ base: "xs:decimal", facets: { maxInclusive: "9" } });
});

test("a chain of extensions may be longer than the stack is deep", async () => {
  const chain = Array.from({ length: 12_000 }, (_, n) => derived(`T${n + 1}`, "extension", `a:T${n}`, attr(`m${n}`)));
  const { type } = await describeCleanly(chain.reverse().join("") + complex("T0"));
  expect(attributeKeys(type("T12000"))).toEqual(["m11999"]);
});
