import { expect, test } from "vitest";
import {
  choice,
  complex,
  derived,
  describeCleanly,
  describeContract,
  el,
  outline,
  seq,
  simple,
} from "../../../support/descriptors.js";

const selfGroup = `<xs:group name="G">${seq('<xs:group ref="a:G"/>')}</xs:group>`;

test.each([
  ["error unknown-type", el("e", "", "a:Adress") + complex("Address"), 'Did you mean "Address"?'],
  ["error unknown-type", el("e", "", "xs:strnig"), 'Did you mean "string"?'],
  ["error unknown-type", el("e", "", "b:T") + complex("T"), "check the prefix"],
  ["error unknown-element", complex("T", seq('<xs:element ref="a:T"/>')), "belongs to the type at a.xsd:2"],
  ["error unknown-group", complex("T", '<xs:group ref="a:G"/>'), "Define it"],
  ["error undeclared-prefix", el("e", "", "p:T"), "Add xmlns:p="],
  ["error circular-definition", derived("T", "extension", "a:T"), "another base"],
  ["error circular-definition", simple("T", "a:U") + simple("U", "a:T"), "another base"],
  ["error circular-definition", selfGroup + complex("T", '<xs:group ref="a:G"/>'), "Put an element around"],
  ["error circular-definition", el("e", 'substitutionGroup="a:e"'), "Remove one"],
  ["error simple-type-expected", complex("T") + simple("S", "a:T"), "Name a simple type"],
  ["warning wrong-namespace", el("e", "", "T") + complex("T"), 'the one in the namespace "urn:a" is used'],
  ["warning wrong-namespace", el("e", "", "string"), "the right prefix"],
  ["warning undeclared-prefix", el("e", "", "xsd:string"), "Add xmlns:xsd="],
  ["warning missing-import", complex("T", '<xs:attribute ref="xml:lang"/>'), "Add <xs:import"],
  ["warning invalid-schema", complex("T", seq(el("e", 'minOcurs="0"'))), 'Did you mean "minOccurs"?'],
  ["warning invalid-occurs", complex("T", seq(el("e", 'minOccurs="2"'))), "Raise maxOccurs"],
  ["warning empty-choice", complex("T", choice("")), "Remove it"],
  ["warning invalid-facet", simple("T", "xs:int", { maxLength: 3 }), "does not apply to xs:int"],
  ["warning invalid-pattern", simple("T", "xs:string", { pattern: "(?=a)" }), "Correct or remove it"],
  ["warning anchored-pattern", simple("T", "xs:string", { pattern: "^\\d+$" }), "Remove them"],
  ["warning invalid-value-constraint", el("e", 'default="many"'), "Correct or remove it"],
  ["warning final-violated", complex("T", "", 'final="#all"') + derived("U", "extension", "a:T"), 'Change its "final"'],
  ["warning invalid-substitution", el("h") + el("m", 'substitutionGroup="a:h"', "xs:date"), "Change one of the types"],
  ["warning xsd-1.1", complex("T", '<xs:assert test="@a"/>'), "its test goes unchecked"],
  ["warning xsd-1.1", simple("T", "xs:date", { explicitTimezone: "required" }), "time zone goes unchecked"],
  ["warning xsd-1.1", '<xs:element name="e"><xs:alternative type="xs:int"/></xs:element>', "goes unchecked"],
  ["warning xsd-1.1", el("e", "", "xs:dateTimeStamp"), "read as xs:dateTime"],
  ["warning xsd-1.1", complex("T", seq('<xs:any notQName="a:x"/>')), "go unchecked"],
  ["warning xsd-1.1", complex("T", "<xs:openContent><xs:any/></xs:openContent>"), "treated as unknown"],
])("%s, with its place and remedy: %s", async (problem, body, remedy) => {
  const { problems, diagnostics, types, elements } = await describeContract(`\n${body}`);
  expect(problems).toEqual([problem]);
  expect(diagnostics[0]).toMatchObject({ file: "a.xsd", line: 2, message: expect.stringContaining(remedy) });
  const references = [...elements.map(({ type }) => type), ...types.flatMap(({ base }) => base ?? [])];
  for (const id of references) expect(id.startsWith("xs:") || types.some((type) => type.id === id), id).toBe(true);
});

test("an unusable pattern takes its alternatives with it, since they alone would refuse too much", async () => {
  const { type } = await describeContract(simple("T", "xs:string", { pattern: ["(?=a)", "b"], maxLength: 3 }));
  expect(type("T").facets).toEqual({ maxLength: 3 });
});

test("a choice whose branches are all removed is empty, not impossible", async () => {
  const { type } = await describeCleanly(complex("T", seq(el("a") + choice(el("b", 'minOccurs="0" maxOccurs="0"')))));
  expect(outline(type("T").particle)).toBe("a");
});
