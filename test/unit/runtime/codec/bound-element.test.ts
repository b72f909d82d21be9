import { expect, test } from "vitest";
import {
  bindElement,
  fromJson,
  fromNode,
  nodesToRecord,
  parseNode,
  recordToNodes,
  toNode,
} from "../../../../lib/index.js";
import { el, rootOf, XSI } from "./support.js";

const contract = await rootOf(`<xs:sequence>${el("a.b", 'maxOccurs="2"', "xs:long")}</xs:sequence>`);
const element = bindElement({ ...contract.findElement("r"), uses: () => contract.descriptor.types });

test("an element decodes, encodes, and validates both documents and values", () => {
  const [xml, value] = ["<r><a.b>1</a.b></r>", { "a.b": [1n] }];
  expect(element.decode(new TextEncoder().encode(xml))).toEqual(value);
  expect(element.encode(value)).toBe(xml);
  expect(fromJson(element, { "a.b": ["1"] })).toEqual(value);
  expect([xml, value, "<r/>", {}, "<q/>"].map((given) => element.validate(given).valid)).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
  expect(fromNode(element, toNode(element, value))).toEqual(value);
});

test("it is a Standard Schema, with paths key by key", () => {
  const { validate } = element["~standard"];
  expect(validate({ "a.b": [1n] })).toEqual({ value: { "a.b": [1n] } });
  expect(validate({ "a.b": [1n, true] })).toMatchObject({ issues: [{ path: ["a.b", 1] }] });
});

test("nodes become a flat record and back", () => {
  const { children } = parseNode(
    `<r ${XSI} xmlns="urn:f"><Id>1</Id><Fax xsi:nil="true"/><Tag>a</Tag><Tag>b</Tag><Owner><Id>2</Id></Owner></r>`,
  );
  const record = nodesToRecord(children);
  expect(record).toEqual({ Id: "1", Fax: null, Tag: ["a", "b"], Owner: { Id: "2" } });
  expect(recordToNodes(record, "urn:f")).toEqual(children);
});
