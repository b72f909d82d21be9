import { expect, test } from "vitest";
import { complex, describeCleanly, el, oneOperation } from "../../../support/descriptors.js";

const parts = '<part name="first" element="a:Left"/><part name="second" type="xs:int"/>';

test("an rpc message is an object of its parts, which may be nil where they are encoded", async () => {
  const { operation, type } = await describeCleanly({
    "s.wsdl": oneOperation('<part name="n" type="xs:int"/>', "", "rpc", "encoded"),
  });
  expect(operation.input).toEqual({
    layout: "rpc",
    encoded: true,
    element: { name: "op", namespace: "urn:rpc", type: "OpRequest" },
  });
  expect(operation.output.element).toEqual({ name: "opResponse", namespace: "urn:rpc", type: "OpResponse" });
  expect(type("OpRequest").particle.particles).toMatchObject([{ name: "n", type: "xs:int", nillable: true }]);
});

test("a document with several parts is keyed by part name", async () => {
  const { operation, type } = await describeCleanly({ "s.wsdl": oneOperation(parts, el("Left")) });
  expect(operation.input).toMatchObject({ layout: "parts", element: { name: "Body" } });
  expect(type("OpRequest").particle.particles).toMatchObject([
    { key: "first", name: "Left", namespace: "urn:a" },
    { name: "second" },
  ]);
});

test("a made-up type yields its name to the schema's", async () => {
  const { operation } = await describeCleanly({ "s.wsdl": oneOperation("", complex("OpRequest")) });
  expect(operation.input.element.type).toBe("OpRequestMessage");
});
