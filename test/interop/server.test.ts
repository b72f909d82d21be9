import { once } from "node:events";
import { createServer } from "node:http";
import { expect, test } from "vitest";
import { compile, createHandler, createMock } from "../../lib/index.js";
import { toNodeListener } from "../../lib/runtime/node/listener.js";
import { parcels } from "../../lib/server/examples/parcels.js";
import { CLIENTS, printed } from "./support/clients.js";

async function whileServing(path, implementation, use) {
  const [service] = (await compile([path])).services;
  return whileListening(createHandler(service, implementation), use);
}

async function whileListening(handler, use) {
  const server = createServer(toNodeListener(handler)).listen(0, "127.0.0.1");
  await once(server, "listening");
  try {
    return await use(`http://127.0.0.1:${server.address().port}/soap?wsdl`);
  } finally {
    server.close().closeAllConnections();
  }
}

test.each(Object.keys(CLIENTS))(
  "%s reads the served WSDL and calls a typed server",
  { timeout: 180_000 },
  async (name) => {
    const result = { price: 7.8, currency: "EUR", unknown: "PX000000404" };
    expect(await whileServing("public/examples/parcels", parcels, CLIENTS[name])).toEqual([result, result]);
  },
);

test.each(Object.keys(CLIENTS))("%s reads a mock's WSDL and calls it", { timeout: 180_000 }, async (name) => {
  const result = { price: 19.9, currency: "EUR", unknown: "PX000000404" };
  const rules = [
    { operation: "Track", fault: { name: "UnknownShipment", detail: { trackingNumber: result.unknown } } },
  ];
  const mock = createMock(await compile(["public/examples/parcels"]), { rules });
  expect(await whileListening(mock, CLIENTS[name])).toEqual([result, result]);
});

test("PHP calls rpc/encoded operations", async () => {
  const grow = ({ name }, { fault }) => {
    if (name === "felled") throw fault("Felled", { name });
    return { tree: { name, left: { name: "twig" }, right: null } };
  };
  const call = (wsdl) => printed("php", "test/interop/clients/forest.php", wsdl);
  expect(await whileServing("test/interop/clients/forest.wsdl", { grow }, call)).toEqual({
    tree: { name: "björk", left: { name: "twig" }, right: null },
    fault: { name: "felled" },
  });
});
