import { expect, test } from "vitest";
import {
  attr,
  attributeKeys,
  complex,
  derived,
  describeCleanly,
  describeContract,
  el,
  OPTIONAL,
  outline,
  seq,
  xsd,
} from "../../../support/descriptors.js";

const include = (file: string) => `<xs:include schemaLocation="${file}"/>`;
const redefine = (file: string, body: string) => `<xs:redefine schemaLocation="${file}">${body}</xs:redefine>`;

test("a schema with no namespace takes that of each includer, for its references too", async () => {
  const { elements } = await describeCleanly({
    "a.xsd": xsd(include("common.xsd")),
    "b.xsd": xsd(include("common.xsd"), "urn:b"),
    "common.xsd": xsd(complex("T") + el("e", "", "T"), ""),
  });
  expect(elements.map(({ namespace, type }) => [namespace, type])).toEqual([
    ["urn:a", "T_A"],
    ["urn:b", "T_B"],
  ]);
});

test("schemas may import each other, and types may contain each other", async () => {
  const { type } = await describeCleanly({
    "a.xsd": xsd(`<xs:import namespace="urn:b" schemaLocation="b.xsd"/>${complex("A", seq(el("b", OPTIONAL, "b:B")))}`),
    "b.xsd": xsd(
      `<xs:import namespace="urn:a" schemaLocation="a.xsd"/>${complex("B", seq(el("a", "", "a:A")))}`,
      "urn:b",
    ),
  });
  expect([type("A").particle.type, type("B").particle.type]).toEqual(["B", "A"]);
});

test("a redefinition builds on the original, and replaces it everywhere", async () => {
  const groups = (member: string, own: string) =>
    `<xs:group name="G">${seq(own.replace("?", "group") + el(member))}</xs:group><xs:attributeGroup name="G">${own.replace("?", "attributeGroup")}${attr(`${member}2`)}</xs:attributeGroup>`;
  const user = complex("User", '<xs:group ref="a:G"/><xs:attributeGroup ref="a:G"/>');
  const { type, elements } = await describeCleanly({
    "1.xsd": xsd(complex("T", seq(el("one"))) + el("e", "", "a:T") + groups("old", "") + user),
    "2.xsd": xsd(redefine("1.xsd", derived("T", "extension", "a:T", seq(el("two"))))),
    "3.xsd": xsd(
      redefine("2.xsd", derived("T", "extension", "a:T", seq(el("three"))) + groups("new", '<xs:? ref="a:G"/>')),
    ),
  });
  const steps = [type(elements[0].type)];
  for (const { base } of steps) if (base) steps.push(type(base));
  expect(steps.map(({ name, particle }) => [name, outline(particle)])).toEqual([
    ["T", "three"],
    [undefined, "two"],
    [undefined, "one"],
  ]);
  expect([outline(type("User").particle), attributeKeys(type("User"))]).toEqual(["(old, new)", ["old2", "new2"]]);
});

test("copies of a definition are one, and definitions that differ are reported", async () => {
  const { diagnostics, ids } = await describeContract({
    "1.xsd": xsd(complex("Same", seq(el("a"))) + complex("Other")),
    "2.xsd": xsd(complex("Same", seq(el("a", 'minOccurs="1"'))) + complex("Other", attr("b"))),
  });
  expect(ids).toEqual(["Other", "Same"]);
  expect(diagnostics).toMatchObject([
    { code: "duplicate-definition", file: "2.xsd", message: expect.stringContaining("1.xsd:1") },
  ]);
});
