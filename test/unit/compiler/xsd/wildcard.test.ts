import { expect, test } from "vitest";
import { complex, derived, describeCleanly } from "../../../support/descriptors.js";

const anyAttribute = (namespace: string, more = "") => `<xs:anyAttribute namespace="${namespace}" ${more}/>`;

test.each([
  ["##any", {}],
  ["##other", { not: ["", "urn:a"] }],
  ["##local ##targetNamespace urn:c", { only: ["", "urn:a", "urn:c"] }],
  ["", { only: [] }],
])("namespace=%j", async (namespace, expected) => {
  const { type } = await describeCleanly(complex("T", anyAttribute(namespace)));
  expect(type("T").attributeWildcard).toEqual({ ...expected, processContents: "strict" });
});

test("a group intersects, an extension unites and a restriction replaces", async () => {
  const { type } = await describeCleanly(
    `<xs:attributeGroup name="G">${anyAttribute("##other")}</xs:attributeGroup>` +
      complex("Both", `<xs:attributeGroup ref="a:G"/>${anyAttribute("urn:a urn:b", 'processContents="skip"')}`) +
      derived("More", "extension", "a:Both", anyAttribute("urn:c", 'processContents="lax"')) +
      derived("None", "restriction", "a:Both"),
  );
  expect(["Both", "More", "None"].map((id) => type(id).attributeWildcard)).toEqual([
    { only: ["urn:b"], processContents: "skip" },
    { only: ["urn:b", "urn:c"], processContents: "lax" },
    undefined,
  ]);
});
