import { expect, test } from "vitest";
import { compile, createClient, createMock, wsdlFromSchema } from "../../../../lib/index.js";
import { elements, file, fixture } from "./support.js";

const ORDERS = [fixture("orders.xsd")];
const from = (names: string, options = {}, attributes?: string) =>
  wsdlFromSchema([file("my-api.xsd", elements(names, attributes))], options);

test("pairs requests, responses and faults, and follows includes on request", async () => {
  const { name, operations, diagnostics } = await wsdlFromSchema(ORDERS);
  expect(name).toBe("OrdersService");
  expect(operations).toEqual([
    {
      name: "GetOrder",
      documentation: "Finds an order.",
      input: "{urn:orders}GetOrderRequest",
      output: "{urn:orders}GetOrderResponse",
      faults: ["{urn:orders}GetOrderFault"],
    },
    { name: "Log", input: "{urn:orders}LogRequest", faults: [] },
  ]);
  expect(diagnostics).toMatchObject([{ code: "one-way-operation", line: 15 }]);
  const followed = await wsdlFromSchema(ORDERS, { followIncludes: true });
  expect(followed.operations.map(({ name }) => name)).toEqual(["GetOrder", "Log", "Cancel"]);
});

test.each(["inline", "import"])("with schemas: %s, the service means what the schema did", async (schemas) => {
  const options = { name: "Desk", portType: "DeskPort", address: "https://desk.test/a?b&c", soapVersion: "1.2" };
  const { wsdl } = await wsdlFromSchema(ORDERS, { ...options, schemas, followIncludes: true });
  const original = await compile(ORDERS);
  const contract = await compile([file("desk.wsdl", wsdl), ...(schemas === "import" ? original.files : [])]);
  expect(contract.diagnostics).toEqual([]);
  expect(contract.operations[0].portType).toBe("DeskPort");
  expect(contract.services).toMatchObject([
    { name: "Desk", ports: [{ soapVersion: "1.2", address: options.address }] },
  ]);
  for (const element of original.elements) {
    expect(contract.encode(original.sample(element))).toBe(original.encode(original.sample(element)));
  }
  const mock = createMock(contract);
  const client = createClient(contract.services[0], { fetch: (url, init) => mock(new Request(url, init)) });
  expect(await client.GetOrder({ id: 1 })).toEqual({ total: expect.any(String) });
});

test("takes other suffixes, and warns of what is left over", async () => {
  const { operations, diagnostics } = await from("Book_RQ Book_RS Book_Err Stray_RS", {
    requestSuffix: "RQ",
    responseSuffix: "RS",
    faultSuffix: "Err",
  });
  expect(operations).toEqual([
    { name: "Book", input: "{urn:t}Book_RQ", output: "{urn:t}Book_RS", faults: ["{urn:t}Book_Err"] },
  ]);
  expect(diagnostics).toMatchObject([{ code: "unpaired-element", line: 5 }]);
});

test("a schema with no target namespace makes a service, with a warning", async () => {
  const { wsdl, diagnostics } = await from("PingRequest PingResponse", {}, "");
  expect(diagnostics).toMatchObject([
    { code: "no-target-namespace", message: expect.stringContaining("urn:MyApiService") },
  ]);
  expect(await compile([file("a.wsdl", wsdl)])).toMatchObject({
    diagnostics: [],
    elements: ["PingRequest", "PingResponse"],
  });
});

test.each([
  ["a b", {}, /The schema has a, b\./],
  ["", {}, /no global element/],
  ["BookRQ BookRS", {}, /request suffix to RQ and the response suffix to RS/],
  ["ARequest", { name: "my service" }, /not an XML name/],
  ["ARequest", { address: "desk" }, /not an HTTP URL/],
  ["ARequest", { responseSuffix: "Request" }, /must differ/],
])("says what is wrong with %j %j", async (names, options, message) => {
  await expect(from(names, options)).rejects.toThrow(message);
});

test("points to includes that would pair, and refuses to inline a redefine", async () => {
  const main = (how) => [
    file("a.xsd", elements("").replace("</", `<xs:${how} schemaLocation="b.xsd"/></`)),
    file("b.xsd", elements("ARequest")),
  ];
  await expect(wsdlFromSchema(main("include"))).rejects.toThrow(/follow includes/);
  await expect(wsdlFromSchema(main("redefine"), { followIncludes: true })).rejects.toThrow(/cannot be inlined/);
});
