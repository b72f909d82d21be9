import { expect, test, vi } from "vitest";
import { compile, createGateway, createHandler } from "../../../lib/index.js";
import { parcels } from "../../../lib/server/examples/parcels.js";

const [depot] = (await compile(["test/unit/runtime/soap/depot.wsdl"])).services;
const [carrier] = (await compile(["public/examples/parcels"])).services;
const BASE = "http://127.0.0.1/api";

function gatewayTo(service, implementation, options = {}) {
  const handler = createHandler(service, implementation, { onError: () => undefined });
  const gateway = createGateway(service, { fetch: (url, init) => handler(new Request(url, init)), ...options });
  return async (name, body, headers = {}) => {
    const init = { method: "POST", body, headers: { "content-type": "application/json", ...headers } };
    const response = await gateway(new Request(`${BASE}/${name}`, body === undefined ? {} : init));
    const text = await response.text();
    return {
      status: response.status,
      json: text && JSON.parse(text),
      soapHeaders: response.headers.get("soap-headers"),
    };
  };
}

const store = (input, { soapHeaders, reply, fault }) => {
  if (input.id === 0) throw fault("Full", { free: 2n ** 60n });
  if (input.id < 0) throw new Error("broken");
  reply.soapHeaders.Session = soapHeaders.Session;
  return input;
};

test("calls the service with the JSON form, headers included", async () => {
  const call = gatewayTo(depot, { Store: store, Notify() {} });
  const session = '{"Session":{"token":"\\u20ac"}}';
  const json = { id: 1, file: ["AQI="] };
  expect(await call("Store", JSON.stringify(json), { "soap-headers": session })).toEqual({
    status: 200,
    json,
    soapHeaders: session,
  });
  expect((await call("Notify", "")).status).toBe(202);
  expect((await call("openapi.json")).json).toMatchObject({ servers: [{ url: BASE }], paths: { "/find$2": {} } });
});

test("keeps the digits of a long that is sent as a number", async () => {
  const Book = vi.fn(parcels.Book);
  const shipment = '{"lockerNumber":1,"item":[{"$type":"Box","grams":1.0000000000000000,"fragile":true}]}';
  await gatewayTo(carrier, { Book })(
    "Book",
    `{"shipment":${shipment},"speed":"express","accountNumber":9007199254740993}`,
  );
  expect(Book.mock.calls[0][0].accountNumber).toBe(9007199254740993n);
});

test.each([
  ["Store", '{"id":0}', {}, 422, { fault: { name: "Full", detail: { free: "1152921504606846976" } } }],
  ["Store", '{"id":-1}', {}, 502, { fault: { reason: "The service failed to answer." } }],
  ["Store", '{"id":"x"}', {}, 400, { issues: [{ path: "id" }] }],
  ["Store", "{", {}, 400, { detail: expect.stringContaining("not JSON") }],
  ["Store", '{"id":1}', { "soap-headers": '{"$any":["<a/>"]}' }, 400, { detail: expect.stringContaining("$any") }],
  ["Store", '{"id":1}', { "content-type": "text/plain" }, 415, {}],
  ["Store", undefined, {}, 405, {}],
  ["store", "{}", {}, 404, { detail: expect.stringContaining('"Store"') }],
])("%s with %s and %j is a %i", async (name, body, headers, status, json) => {
  expect(await gatewayTo(depot, { Store: store })(name, body, headers)).toMatchObject({
    status,
    json: { status, ...json },
  });
});

test("keeps its own credentials, and the service's address, to itself", async () => {
  const authorize = (request) => (request.headers.has("x-key") ? undefined : new Response(null, { status: 401 }));
  const Store = (_, { soapHeaders }) => ({ id: 1, note: soapHeaders.Session.token });
  const call = gatewayTo(depot, { Store }, { authorize, soapHeaders: { Session: { token: "own" } } });
  expect((await call("Store", '{"id":1}')).status).toBe(401);
  expect(
    (await call("Store", '{"id":1}', { "x-key": "1", "soap-headers": '{"Session":{"token":"x"}}' })).json.note,
  ).toBe("own");

  const onError = vi.fn();
  const down = await gatewayTo(
    depot,
    {},
    { onError, fetch: () => Promise.reject(new Error("down")) },
  )("Store", '{"id":1}');
  expect([down.status, JSON.stringify(down).includes("127.0.0.1"), onError.mock.calls[0][0].kind]).toEqual([
    502,
    false,
    "transport",
  ]);
});

test("a header from authorize goes only with the operations that declare it", async () => {
  const authorize = () => ({ soapHeaders: { Session: { token: "given" } } });
  const Store = (_, { soapHeaders }) => ({ id: 1, note: soapHeaders.Session.token });
  const call = gatewayTo(depot, { Store, Login: () => ({ token: "new" }) }, { authorize });
  expect((await call("Store", '{"id":1}')).json.note).toBe("given");
  expect((await call("Login", '{"password":"p"}')).json).toEqual({ token: "new" });
});
