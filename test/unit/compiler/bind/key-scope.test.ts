import { expect, test } from "vitest";
import {
  attr,
  attributeKeys,
  choice,
  complex,
  describeCleanly,
  el,
  MANY,
  outline,
  seq,
} from "../../../support/descriptors.js";

const [a, b] = [el("a"), el("b")];

test.each([
  ["a later namesake is numbered", seq(a + b + a + a), "(a, b, a$2, a$3)"],
  ["branches share a key", choice(seq(a + b) + b), "((a, b) | b)"],
  ["but not across types", choice(a + el("a", "", "xs:string")), "(a | a$2)"],
  ["or across namespaces", choice(a + el("a", 'form="qualified"')), "(a | a$2)"],
  [
    "what follows a choice counts from its fullest branch",
    seq(choice(seq(a + a) + seq(b + a)) + a),
    "(((a, a$2) | (b, a)), a$3)",
  ],
])("%s", async (_, content, expected) => {
  expect(outline((await describeCleanly(complex("T", content))).type("T").particle)).toBe(expected);
});

test("an attribute yields to an element of its object, and to an earlier attribute", async () => {
  const content = seq(a + choice(b + el("c"), MANY));
  const attributes = attr("a") + attr("b") + attr("b", 'form="qualified"') + attr("a", 'form="qualified"');
  const { type } = await describeCleanly(complex("T", content + attributes));
  expect(attributeKeys(type("T"))).toEqual(["@a", "b", "b$2", "@a$2"]);
});
