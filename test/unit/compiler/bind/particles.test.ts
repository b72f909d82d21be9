import { expect, test } from "vitest";
import { choice, complex, describeCleanly, el, MANY, OPTIONAL, outline, seq } from "../../../support/descriptors.js";

const [a, b, c] = [el("a"), el("b"), el("c")];
const any = (attributes = "") => `<xs:any ${attributes}/>`;

test.each([
  ["a repeating element is an array", seq(el("a", MANY) + b), "(a[]{1,*}, b)"],
  ["so is a repeating sequence of one element", seq(a, 'minOccurs="0" maxOccurs="3"'), "a[]{0,3}"],
  ["also where no one range says its counts", seq(el("a", 'minOccurs="2" maxOccurs="2"'), MANY), "(a[]{2,2}){1,*}"],
  ["a repeating choice is $items", choice(a + b, MANY), "$items=(a | b){1,*}"],
  ["even with one branch", choice(a, MANY), "$items=(a){1,*}"],
  ["or inside a repeating sequence", seq(choice(a + b), MANY), "$items=(a | b){1,*}"],
  [
    "a second group is $items2",
    seq(seq(a + b, MANY) + choice(a + c, MANY)),
    "($items=(a, b){1,*}, $items2=(a | c){1,*})",
  ],
  ["an item counts for itself", seq(a + choice(b + c, MANY), MANY), "$items=(a, $items=(b | c){1,*}){1,*}"],
  ["a large count is kept, not unrolled", seq(el("a", 'maxOccurs="100009"')), "a[]{1,100009}"],
  ["maxOccurs 0 leaves a member out", seq(a + el("b", 'minOccurs="0" maxOccurs="0"') + c), "(a, c)"],
  ["a wildcard is always an array", seq(any() + a + any(OPTIONAL)), "($any[], a, $any2[]{0,1})"],
  ["but one node inside $items", choice(a + any('namespace="##other"'), MANY), "$items=(a | $any){1,*}"],
  ["all keeps its members flat", `<xs:all>${a}${el("b", OPTIONAL)}</xs:all>`, "(a & b{0,1})"],
])("%s", async (_, content, expected) => {
  expect(outline((await describeCleanly(complex("T", content))).type("T").particle)).toBe(expected);
});

test("mixed content has no keyed group and no array", async () => {
  const { type } = await describeCleanly(complex("T", seq(el("a", MANY) + choice(a + b, MANY)), 'mixed="true"'));
  expect([type("T").mixed, outline(type("T").particle)]).toEqual([true, "(a{1,*}, (a | b){1,*})"]);
});
