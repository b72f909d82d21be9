import { expect, test } from "vitest";
import { complex, describeContract, el, oneOperation } from "../../../support/descriptors.js";

test.each([
  ['element="a:Count"', [], { name: "Count", namespace: "urn:a", type: "xs:int" }],
  ['type="a:Pair"', [], { name: "p", type: "Pair" }],
  ['element="a:Pair"', ["warning part-kind"], { name: "p", type: "Pair" }],
  ['element="xs:string"', ["warning part-kind"], { name: "p", type: "xs:string" }],
  ['type="a:Count"', ["warning part-kind"], { name: "Count", type: "xs:int" }],
  ['element="b:Count"', ["warning wrong-namespace"], { name: "Count", namespace: "urn:a" }],
  ['type="string"', ["warning wrong-namespace"], { name: "p", type: "xs:string" }],
  ['element="a:Cuont"', ["error unknown-element"], { type: "xs:anyType" }],
])("a part with %s gives %j", async (reference, problems, element) => {
  const contract = await describeContract({
    "s.wsdl": oneOperation(`<part name="p" ${reference}/>`, el("Count") + complex("Pair")),
  });
  expect(contract.problems).toEqual(problems);
  expect(contract.operation.input).toMatchObject({ layout: "element", element });
});
