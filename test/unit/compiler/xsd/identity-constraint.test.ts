import { expect, test } from "vitest";
import { describeCleanly, describeContract } from "../../../support/descriptors.js";

const constraint = (kind: string, attributes: string, selector: string, ...fields: string[]) =>
  `<xs:${kind} ${attributes}><xs:selector xpath="${selector}"/>${fields.map((field) => `<xs:field xpath="${field}"/>`).join("")}</xs:${kind}>`;
const root = (body: string) => `<xs:element name="root">${body}</xs:element>`;

test("paths are parsed, with their prefixes resolved", async () => {
  const { elements } = await describeCleanly(
    root(
      constraint("key", 'name="k"', ".//a:x | ./child::y/b:*", "z/@a:id") +
        constraint("keyref", 'name="r" refer="a:k"', "*", "."),
    ),
  );
  expect(elements[0].identityConstraints).toEqual([
    {
      category: "key",
      name: "{urn:a}k",
      selector: [{ descendants: true, steps: ["{urn:a}x"] }, { steps: ["y", "{urn:b}*"] }],
      fields: [[{ steps: ["z"], attribute: "{urn:a}id" }]],
    },
    {
      category: "keyref",
      name: "{urn:a}r",
      refer: "{urn:a}k",
      selector: [{ steps: ["*"] }],
      fields: [[{ steps: [] }]],
    },
  ]);
});

test.each([
  [constraint("key", 'name="k"', "x[1]", "."), "warning invalid-xpath"],
  [constraint("key", 'name="k"', "@x", "."), "warning invalid-xpath"],
  [constraint("keyref", 'name="r" refer="a:none"', "x", "."), "warning invalid-keyref"],
])("%s goes unchecked, and says so", async (body, problem) => {
  const { elements, problems } = await describeContract(root(body));
  expect([problems, elements[0].identityConstraints]).toEqual([[problem], undefined]);
});
