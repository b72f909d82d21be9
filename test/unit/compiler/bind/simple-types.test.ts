import { expect, test } from "vitest";
import { describeCleanly, simple } from "../../../support/descriptors.js";

test("a restriction holds its own facets, and an enumeration gets a list of values", async () => {
  const { type } = await describeCleanly(`${simple("Code", "xs:token", { maxLength: 3, pattern: ["[A-Z]+", "\\d+"] })}
    <xs:simpleType name="Currency"><xs:restriction base="a:Code">
      <xs:enumeration value="EUR"><xs:annotation><xs:documentation> The euro. </xs:documentation></xs:annotation></xs:enumeration>
    </xs:restriction></xs:simpleType>`);
  expect(type("Code").facets).toEqual({ maxLength: 3, pattern: ["[A-Z]+", "\\d+"] });
  expect(type("Currency")).toMatchObject({
    base: "Code",
    valuesId: "CurrencyValues",
    valueDocumentation: { EUR: "The euro." },
  });
  expect(type("Currency").facets).toEqual({ enumeration: ["EUR"] });
});

test("lists and unions name their parts, the named members first", async () => {
  const inline = '<xs:simpleType><xs:restriction base="xs:date"/></xs:simpleType>';
  const { type } = await describeCleanly(`<xs:simpleType name="Days"><xs:list>${inline}</xs:list></xs:simpleType>
    <xs:simpleType name="When"><xs:union memberTypes="xs:int">${inline}</xs:union></xs:simpleType>`);
  expect([type("Days").itemType, type("When").memberTypes]).toEqual(["DaysItem", ["xs:int", "WhenMember1"]]);
});

test("QName values keep their namespaces, also where one prefix means two", async () => {
  const values = '<xs:enumeration value="p:x" xmlns:p="urn:1"/><xs:enumeration value="p:x" xmlns:p="urn:2"/>';
  const { type } = await describeCleanly(
    `<xs:simpleType name="T"><xs:restriction base="xs:QName">${values}</xs:restriction></xs:simpleType>`,
  );
  expect(type("T").facets).toEqual({ enumeration: ["p:x", "p2:x"], namespaces: { p: "urn:1", p2: "urn:2" } });
});
