import { expect, test } from "vitest";
import { describeCleanly, el, xsd } from "../../../support/descriptors.js";

test.each([
  [
    ["http://www.example.com/schemas/PurchaseOrder/v2", ""],
    ["purchase-order-v2", "no-namespace"],
  ],
  [
    ["http://example.com/sales/types", "http://example.com/stock/types"],
    ["sales-types", "stock-types"],
  ],
  [
    ["urn:Shop", "urn:shop"],
    ["shop", "shop-2"],
  ],
  [["http://docs.example.org/wsn/b-2"], ["wsn-b-2"]],
  [
    ["urn:con", "urn:index", "../.."],
    ["con-namespace", "index-namespace", "namespace"],
  ],
])("the namespaces %j are the modules %j", async (wanted, expected) => {
  const files = Object.fromEntries(wanted.map((namespace, index) => [`${index}.xsd`, xsd(el("e"), namespace)]));
  const { namespaces } = await describeCleanly(files);
  expect(wanted.map((namespace) => namespaces.find((found) => found.namespace === namespace).module)).toEqual(expected);
});
