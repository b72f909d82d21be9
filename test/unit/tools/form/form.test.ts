import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { synchroniseRequest } from "../../../../lib/server/workers/jobs/form.js";
import { compile } from "../../../../lib/tools/contract.js";
import { describeRequest, describeTypes } from "../../../../lib/tools/form/describe.js";
import { prefill } from "../../../../lib/tools/form/prefill.js";

const contract = await compile([fileURLToPath(new URL("orders.wsdl", import.meta.url))]);
const data = {
  id: "9007199254740993",
  count: 2,
  speed: "fast",
  buyer: { $type: "Company", name: "A", vat: "1" },
  card: "4",
};
const sync = (input: object) => synchroniseRequest(contract, { operation: "Place", ...input });
const xml = sync({ data }).envelope ?? "";
const reference = (name: string) => `\${${name}}`;

describe("the form's types", () => {
  it("fold in facets, enumerations and subtypes", () => {
    const { types } = describeRequest(contract, { operation: "Place" });
    expect(Object.values(types).map((type) => type?.value?.hint)).toContain("int · 1 to 99");
    expect(types.Speed?.value?.options).toEqual([{ value: "slow" }, { value: "fast" }]);
    expect(types["xs:long"]?.value?.kinds).toEqual(["text"]);
    expect(types.Party).toMatchObject({ abstract: true, subtypes: ["Company", "Person"] });
  });

  it("are found by $type, and are null where there is none", () => {
    const types = describeTypes(contract, ["$type:{urn:orders}Person", "$type:Nobody", "nothing"]);
    expect(types).toMatchObject({ "$type:{urn:orders}Person": { id: "Person" }, "$type:Nobody": null, nothing: null });
  });
});

it("prefills fixed values, subtypes and IDs that differ", () => {
  const id = { name: "pack", type: "xs:ID" };
  const fixed = { name: "currency", type: "xs:string", valueConstraint: { value: "EUR", fixed: true as const } };
  const [first, second, currency, buyer] = prefill(contract, [id, id, fixed, { name: "buyer", type: "Party" }]);
  expect(first).not.toEqual(second);
  expect(currency).toBe("EUR");
  expect(buyer).toHaveProperty("$type");
});

describe("synchronising", () => {
  it("goes to XML and back", () => {
    expect(sync({ envelope: xml })).toEqual({
      value: { data, soapHeaders: {} },
      complete: true,
      valueIssues: [],
      xmlIssues: [],
    });
  });

  it("places a problem by path and by line", () => {
    const { envelope = "", valueIssues, xmlIssues } = sync({ data: { ...data, count: 100 } });
    expect(valueIssues.map(({ path }) => path)).toEqual(["count"]);
    expect(envelope.split("\n")[(xmlIssues[0]?.line ?? 0) - 1]).toContain(">100<");
    expect(sync({ envelope }).complete).toBe(true);
  });

  it.each([
    ["an unknown element", xml.replace(/<(\w+:)?card>/, "<stray/>$&")],
    ["an unreadable number", xml.replace(">2<", ">two<")],
    ["an attribute of the Body", xml.replace("<soap:Body", '$& xmlns:u="urn:u" u:Id="b"')],
    ["a broken tag", xml.slice(0, -1)],
  ])("knows that the value lacks %s", (_, envelope) => {
    expect(sync({ envelope }).complete).toBe(false);
  });

  it("does not indent mixed content", () => {
    const note = { $items: [{ b: "x" }, { b: "y" }] };
    expect(sync({ envelope: sync({ data: { ...data, note } }).envelope }).value?.data).toEqual({ ...data, note });
  });

  it("keeps variables in typed fields, and checks those that it knows", () => {
    const templated = { ...data, id: reference("secret:id"), count: reference("n"), speed: reference("speed") };
    const { envelope, valueIssues, xmlIssues } = sync({ data: templated, variables: { n: "5" } });
    expect([...valueIssues, ...xmlIssues]).toEqual([]);
    expect(sync({ envelope })).toMatchObject({ value: { data: templated }, complete: true });
    expect(sync({ data: templated, variables: { n: "500" } }).valueIssues).toMatchObject([{ path: "count" }]);
  });
});
