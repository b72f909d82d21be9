import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeCleanly } from "../../../support/descriptors.js";

const desk = readFileSync(new URL("../emit/fixtures/desk.wsdl", import.meta.url), "utf8");

test("a service has its ports, and an operation its messages, headers and faults", async () => {
  const { services, operation } = await describeCleanly({ "desk.wsdl": desk });
  expect(services).toMatchObject([{ id: "DeskService", operationsId: "DeskServiceOperations", namespace: "urn:desk" }]);
  expect(services[0].ports).toMatchObject([
    { name: "Desk11", soapVersion: "1.1", address: "http://127.0.0.1:9/desk" },
    { name: "Desk12", soapVersion: "1.2" },
    { name: "OldDesk", portType: "OldDesk" },
  ]);
  expect(operation).toMatchObject({
    name: "Add",
    soapAction: "urn:add",
    documentation: "Adds two numbers.",
    input: { layout: "element", element: { name: "Add" }, headers: [{ key: "Session" }] },
    output: { element: { name: "AddResponse" } },
    faults: [{ name: "TooBig", element: { name: "Overflow", type: "Issue" } }],
  });
  expect(services[0].ports[0].operations[1].output).toBeUndefined();
});

test("each operation of a port type is listed once, however many ports offer it", async () => {
  const { operations } = await describeCleanly({ "desk.wsdl": desk });
  expect(operations.map(({ portType, name }) => `${portType}.${name}`)).toEqual([
    "Desk.Add",
    "Desk.ping-me",
    "OldDesk.sum",
  ]);
});
