import { expect, onTestFinished, test } from "vitest";
import { GeneratedPackage } from "../../../support/generated-package.js";
import { compileCleanly, schema } from "./support.js";

test("an element of a built-in type knows the subtypes that nothing else links", async () => {
  const contract = await compileCleanly(
    schema(`<xs:element name="Count" type="xs:decimal"/>
      <xs:simpleType name="Small"><xs:restriction base="xs:int"><xs:maxInclusive value="9"/></xs:restriction></xs:simpleType>
      <xs:simpleType name="Tiny"><xs:restriction base="Small"><xs:maxInclusive value="2"/></xs:restriction></xs:simpleType>`),
  );
  const generated = new GeneratedPackage(contract.generate());
  onTestFinished(() => generated.remove());
  const { Count } = await generated.load();
  const xml = (value) =>
    `<Count xmlns="urn:test" xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:type="Tiny">${value}</Count>`;
  expect(Count.decode(xml(1))).toEqual({ $type: "Tiny", $value: 1 });
  expect(Count.validate(xml(3)).valid).toBe(false);
});
