import { expect, test } from "vitest";
import { emitPackage } from "../../../../lib/compiler/emit/emit-package.js";
import { describeContract, simple } from "../../../support/descriptors.js";

test("a value that another facet refuses is reported, and is not in the type", async () => {
  const contract = await describeContract(
    `${simple("Color", "xs:string", { enumeration: ["red", "green"] })}
    ${simple("Short", "a:Color", { maxLength: 4, enumeration: ["red", "green"] })}`,
  );
  expect(contract.diagnostics).toMatchObject([
    { code: "unusable-enumeration", line: 2, message: expect.stringContaining('"green"') },
  ]);
  const types = emitPackage(contract, { files: [], entries: [] }).get("src/types/a.ts");
  expect(types).toContain('export type Short = "red";');
  expect(types).toContain('export const ShortValues = ["red"] as const;');
});
