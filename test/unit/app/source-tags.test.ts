import { expect, test } from "vitest";
import { sourceOfLine } from "../../../app/_editor/source-tags.js";

const MODULE = `import type { B } from "./b.js";

/**
 * An order.
 * @source contract/my%20order.xsd:3
 */
export interface Order {
  /** @source contract/my%20order.xsd:4 */
  item: {
    /** @source contract/b.xsd:9 */
    sku: string;
  };
}`;

test("a line belongs to the declaration at or around it", () => {
  const lines = MODULE.split("\n").map((_, index) => sourceOfLine(MODULE, index + 1)?.line);
  expect(lines).toEqual([undefined, undefined, 3, 3, 3, 3, 3, 4, 4, 9, 9, 4, 3]);
  expect(sourceOfLine(MODULE, 7)?.file).toBe("my order.xsd");
});
