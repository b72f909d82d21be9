import { expect, test, vi } from "vitest";
import { readRules } from "../../../../lib/tools/mock/check-rules.js";
import { depot, ENDPOINT, envelope, mockOf, parcels, till } from "./support.js";

const SHIPMENT = {
  address: { street: "1 Quay", city: "Oslo", country: "NO" },
  item: [
    { $type: "Box", grams: 10, fragile: false },
    { $type: "Box", grams: 900, fragile: true },
  ],
};

async function matches(contract, operation, data, when, options?) {
  const mock = mockOf(contract, { rules: [{ operation, when, http: { status: 418 } }] });
  await mock.call(operation, data, options);
  expect(mock.exchanges[0].answeredBy).not.toBe("refusal");
  return mock.exchanges[0].response.status === 418;
}

test("with no rule, it answers a sample, in the caller's SOAP version, with headers and MIME parts", async () => {
  const mock = mockOf(depot);
  for (const port of ["Depot11", "Depot12"]) {
    expect(await mock.call("Store", { id: 1 }, { port, strictReplies: true })).toMatchObject({
      body: { id: expect.any(Number) },
      headers: { Session: { token: expect.any(String) } },
    });
  }
  expect((await mock.call("swap", { name: "a", photo: "AP8=" })).body.photo).toBe(btoa("sample"));
  expect((await mock.call("Notify", {})).body).toBeNull();
  expect(mock.exchanges.map(({ response }) => response.status)).toEqual([200, 200, 200, 202]);
});

test("it serves the WSDL with its own address, and refuses a bad request with a fault", async () => {
  const mock = mockOf(parcels);
  expect(await (await mock.fetch(`${ENDPOINT}?wsdl`)).text()).toContain(`location="${ENDPOINT}"`);
  expect((await mock.fetch(`${ENDPOINT}?service=Nope`)).status).toBe(404);
  expect((await mock.call("Quote", {}, { validateRequest: false })).fault.code).toMatch(/Client$/);
  expect((await mock.post("<oops")).status).toBe(500);
  expect(mock.exchanges.map(({ answeredBy }) => answeredBy)).toEqual(["refusal", "refusal"]);
});

test.each([
  [{ path: "shipment.address.city", equals: "Oslo" }, true],
  [{ path: "shipment.address.city", equals: "oslo" }, false],
  [{ path: "shipment.address.city", contains: "sl" }, true],
  [{ path: "shipment.item.grams", equals: "0900" }, true],
  [{ path: "shipment.item[0].grams", equals: 900 }, false],
  [{ path: "shipment.item[1].grams", greaterThan: "95" }, true],
  [{ path: "shipment.item.grams", lessThan: 10 }, false],
  [{ path: "shipment.item.fragile", equals: "1" }, true],
  [{ path: "shipment.item.$type", equals: "Box" }, true],
  [{ path: "shipment.item[2]", exists: true }, false],
  [{ path: "shipment.note", exists: false }, true],
  [{ path: "shipment.note", contains: "" }, false],
])("%j is %s", async (condition, expected) => {
  expect(await matches(parcels, "Quote", { shipment: SHIPMENT }, [condition])).toBe(expected);
});

test("numbers are compared exactly, by value", async () => {
  const data = { account: "9007199254740993", amount: "1.50" };
  const holds = (condition) => matches(till, "Add", data, [condition]);
  expect(await holds({ path: "account", equals: "9007199254740992" })).toBe(false);
  expect(await holds({ path: "account", greaterThan: "9007199254740992" })).toBe(true);
  expect(await holds({ path: "amount", equals: 1.5 })).toBe(true);
  expect(await holds({ path: "amount", greaterThan: "1.49999999999999999999" })).toBe(true);
});

test("a condition may look at a SOAP header, and all must hold", async () => {
  const header = { in: "soapHeaders", path: "Session.token", equals: "t1" };
  const options = { soapHeaders: { Session: { token: "t1" } } };
  expect(await matches(depot, "Store", { id: 1 }, [header], options)).toBe(true);
  expect(await matches(depot, "Store", { id: 1 }, [header])).toBe(false);
  expect(await matches(depot, "Store", { id: 1 }, [header, { path: "id", equals: 2 }], options)).toBe(false);
});

test("the first rule that is on answers: a reply, raw XML, a fault or an HTTP error", async () => {
  const when = (id) => ({ operation: "Store", when: [{ path: "id", equals: id }] });
  const mock = mockOf(depot, {
    rules: [
      { ...when(1), enabled: false, http: { status: 500 } },
      { ...when(1), name: "One", reply: { data: { id: 7, file: ["AP8="] }, soapHeaders: { Session: { token: "t" } } } },
      {
        ...when(2),
        xml: `<?xml version="1.0" encoding="ISO-8859-1"?>${envelope('<Stored xmlns="urn:depot"><id>x</id><note>é</note></Stored>')}`,
      },
      { ...when(3), fault: { name: "Full", detail: { free: "9007199254740993" } } },
      { ...when(4), fault: { name: "Closed" } },
      { ...when(5), fault: { code: "Client", reason: "No" } },
      { http: { status: 503, body: "Later" } },
    ],
  });
  const store = (id, port?) => mock.call("Store", { id }, { port });
  expect(await store(1)).toMatchObject({ body: { id: 7, file: ["AP8="] }, headers: { Session: { token: "t" } } });
  expect(mock.exchanges[0].rule).toBe("One");
  expect(await store(2)).toMatchObject({ body: { note: "é" }, warnings: expect.arrayContaining([expect.anything()]) });
  expect((await store(3)).fault).toMatchObject({ name: "Full", detail: { free: "9007199254740993" } });
  expect((await store(4)).fault).toMatchObject({ name: "Closed", detail: expect.stringMatching(/^\d{4}-/) });
  expect((await store(5, "Depot12")).fault).toMatchObject({ code: expect.stringMatching(/Sender$/), reason: "No" });
  expect((await store(6)).error.message).toContain("503");
  expect(mock.exchanges.map(({ response }) => response.status)).toEqual([200, 200, 500, 500, 400, 503]);
});

test("a delay holds the answer back, until the caller leaves", async () => {
  const mock = mockOf(depot, { rules: [{ delayMs: 60_000 }] });
  const caller = new AbortController();
  const init = { method: "POST", headers: { "content-type": "text/xml" }, signal: caller.signal };
  const answered = vi.fn();
  const pending = mock.fetch(ENDPOINT, { ...init, body: envelope('<Notify xmlns="urn:depot"/>') }).then(answered);
  await vi.waitFor(() => expect(mock.exchanges).toMatchObject([{ answeredBy: "sample", rule: "Rule 1" }]));
  await new Promise((resolve) => setTimeout(resolve, 20));
  expect(answered).not.toHaveBeenCalled();
  caller.abort();
  await pending;
});

const quote = (condition) => ({ operation: "Quote", when: [condition] });

test.each([
  [{ operation: "Quoet" }, "operation", 'Did you mean "Quote"?'],
  [{ service: "Nope" }, "service", 'no service "Nope"'],
  [{ reply: {} }, "operation", "Name the operation"],
  [
    quote({ path: "shipment.adress.city", equals: "a" }),
    "when[0]",
    'shipment has no member "adress". Did you mean "address"?',
  ],
  [quote({ path: "shipment..a", exists: true }), "when[0]", "is not a path"],
  [quote({ path: "shipment.address", equals: "a" }), "when[0]", "is an object"],
  [quote({ path: "shipment.item.grams", equals: "many" }), "when[0]", "No valid request"],
  [quote({ path: "shipment.item.grams", lessThan: "many" }), "when[0]", "is a number"],
  [quote({ path: "shipment" }), "when[0]", "exactly one of"],
  [{ operation: "Quote", reply: { data: { offer: [{ speed: "warp" }] } } }, "reply.data.offer[0].speed", "warp"],
  [{ operation: "Quote", fault: { name: "NotServd" } }, "fault", 'Did you mean "NotServed"?'],
  [{ xml: "<html/>" }, "xml", "whole SOAP envelope"],
  [{ xml: "<a" }, "xml", "Line 1"],
  [{ delayMs: 60_001 }, "delayMs", "60000"],
  [{ script: "1" }, "", '"script"'],
  [{ fault: {}, http: { status: 500 } }, "", "at most one of"],
])("%j is refused at %s", (rule, place, words) => {
  const issue = { path: `rules[0]${place && "."}${place}`, message: expect.stringContaining(words) };
  expect(() => readRules(parcels, { rules: [rule] })).toThrow(
    expect.objectContaining({ issues: expect.arrayContaining([issue]) }),
  );
});
