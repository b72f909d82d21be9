import { expect, test } from "vitest";
import { attr, complex, describeCleanly, el, seq, xsd } from "../../../support/descriptors.js";

test("a global element has its properties, with the schema's defaults applied", async () => {
  const body = `${el("head", 'nillable="1" abstract="true"')}<xs:element name="member" substitutionGroup="a:head" fixed="3" block=""/><xs:element name="open"/>`;
  const { elements } = await describeCleanly({ "a.xsd": xsd(body, "urn:a", 'blockDefault="extension"') });
  expect(elements).toMatchObject([
    { id: "head", namespace: "urn:a", type: "xs:int", nillable: true, abstract: true, block: ["extension"] },
    { id: "member", type: "xs:int", substitutionGroup: "{urn:a}head", valueConstraint: { value: "3", fixed: true } },
    { id: "open", type: "xs:anyType" },
  ]);
  expect(elements[1].block).toBeUndefined();
});

test("form decides the namespace of local declarations", async () => {
  const body = complex("T", seq(el("a") + el("b", 'form="unqualified"')) + attr("c") + attr("d", 'form="qualified"'));
  const type = (await describeCleanly({ "a.xsd": xsd(body, "urn:a", 'elementFormDefault="qualified"') })).type("T");
  expect([...type.particle.particles, ...type.attributes].map(({ namespace }) => namespace)).toEqual([
    "urn:a",
    undefined,
    undefined,
    "urn:a",
  ]);
});

test("a use of a global attribute may override its default", async () => {
  const { type, attributes } = await describeCleanly(
    attr("n", 'default="1"') + complex("T", '<xs:attribute ref="a:n" fixed="2" use="required"/>'),
  );
  expect(attributes).toMatchObject([{ name: "n", valueConstraint: { value: "1" } }]);
  expect(type("T").attributes).toMatchObject([{ required: true, valueConstraint: { value: "2", fixed: true } }]);
});
