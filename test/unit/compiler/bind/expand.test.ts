import { expect, test } from "vitest";
import {
  complex,
  derived,
  describeCleanly,
  describeContract,
  el,
  MANY,
  outline,
  seq,
} from "../../../support/descriptors.js";

const group = (name: string, body: string) => `<xs:group name="${name}">${seq(body)}</xs:group>`;
const holder = (attributes = "") => complex("T", seq(`<xs:element ref="a:head" ${attributes}/>`));
const types = complex("Base") + derived("More", "extension", "a:Base");
const members =
  el("zebra", 'substitutionGroup="a:head"', "a:Base") +
  el("middle", 'substitutionGroup="a:head" abstract="true"', "a:Base") +
  el("ant", 'substitutionGroup="a:middle"', "a:More");

test("named groups are inlined", async () => {
  const { type } = await describeCleanly(
    group("G", el("a") + el("b")) + complex("T", seq(`<xs:group ref="a:G"/><xs:group ref="a:G" ${MANY}/>`)),
  );
  expect(outline(type("T").particle)).toBe("(a, b, $items=(a, b){1,*})");
});

test.each([
  ["", "", "(head | ant | zebra)"],
  ["", MANY, "$items=(head | ant | zebra){1,*}"],
  ['abstract="true"', "", "(ant | zebra)"],
  ['block="extension"', "", "(head | zebra)"],
  ['block="substitution"', "", "head"],
])("a head with [%s], used with [%s], is %s", async (head, use, expected) => {
  const { type } = await describeCleanly(types + el("head", head, "a:Base") + members + holder(use));
  expect(outline(type("T").particle)).toBe(expected);
});

test("groups that double with each step are refused, not expanded", async () => {
  const doubling = Array.from({ length: 40 }, (_, n) => group(`G${n}`, `<xs:group ref="a:G${n + 1}"/>`.repeat(2)));
  const contract = await describeContract(
    doubling.join("") + group("G40", el("a")) + complex("T", '<xs:group ref="a:G0"/>'),
  );
  expect(contract.problems).toEqual(["error limit-content-model"]);
});
