import { expect, test } from "vitest";
import { describeCleanly, simple } from "../../../support/descriptors.js";

const SAFE = "9007199254740991";

test.each([
  ["xs:long", { minInclusive: `-${SAFE}`, maxInclusive: SAFE }, "number"],
  ["xs:long", { minInclusive: 0, maxInclusive: "9007199254740992" }, undefined],
  ["xs:long", { minInclusive: 0, maxExclusive: "9007199254740992" }, "number"],
  ["xs:long", { maxInclusive: 9 }, undefined],
  ["xs:unsignedLong", { maxInclusive: 9 }, "number"],
  ["xs:positiveInteger", { maxInclusive: 9 }, "number"],
  ["xs:negativeInteger", { minExclusive: -9 }, "number"],
  ["xs:integer", { totalDigits: 15 }, "number"],
  ["xs:integer", { totalDigits: 16 }, undefined],
  ["xs:integer", { enumeration: ["1", "-2"] }, "number"],
  ["a:FromZero", { maxInclusive: 9 }, "number"],
  ["xs:decimal", { totalDigits: 3, fractionDigits: 0 }, undefined],
])("%s with %o is represented as %s", async (base, values, expected) => {
  const { type } = await describeCleanly(
    simple("FromZero", "xs:integer", { minInclusive: 0 }) + simple("T", base, values),
  );
  expect(type("T").representation).toBe(expected);
});

test.each([
  ["xs:int xs:boolean xs:date", undefined],
  ["xs:int xs:string", undefined],
  ["xs:double a:Auto", undefined],
  ["xs:long xs:string", "lexical"],
  ["xs:long xs:decimal", "lexical"],
  ["xs:int xs:double", "lexical"],
  ["xs:double xs:string", "lexical"],
  ["xs:hexBinary xs:base64Binary", "lexical"],
])("a union of %s is represented as %s", async (members, expected) => {
  const union = `<xs:simpleType name="T"><xs:union memberTypes="${members}"/></xs:simpleType>`;
  const { type } = await describeCleanly(simple("Auto", "xs:token", { enumeration: "auto" }) + union);
  expect(type("T").representation).toBe(expected);
});
