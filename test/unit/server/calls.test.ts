import { once } from "node:events";
import { beforeAll, expect, test } from "vitest";
import { remote, testServer } from "./support/server.js";

const server = testServer();
const user = server.user();
const projects = {};
const BOILING = { operation: "Convert", data: { degrees: 212, scale: "Fahrenheit" } };
const call = async (example, request) => (await user.post(`${projects[example]}/call`, request)).json;

beforeAll(async () => {
  for (const example of ["thermometer", "parcels"]) projects[example] = await user.create({ example });
}, 60_000);

test("a call gives the result, the status, the time and the XML both ways", async () => {
  const { outcome, request, response, durationMs } = await call("thermometer", BOILING);
  expect(outcome).toEqual({ body: { celsius: 100, fahrenheit: 212, kelvin: 373.15 }, headers: {}, warnings: [] });
  expect(request).toMatchObject({
    url: `${server.url()}/examples/thermometer/soap`,
    body: expect.stringContaining(">212<"),
  });
  expect(response).toMatchObject({ status: 200, body: expect.stringContaining(">373.15<") });
  expect(durationMs).toBeGreaterThan(0);
});

test.each([
  ["thermometer", "Convert", "ThermometerSoap"],
  ...["Quote", "Book", "Track"].flatMap((name) =>
    ["11", "12"].map((version) => ["parcels", name, `ParcelsSoap${version}`]),
  ),
])("the prefilled request succeeds: %s %s on %s", async (example, operation, port) => {
  const { sample, endpoint, signature } = (await user.get(`${projects[example]}/operations/${operation}?port=${port}`))
    .json;
  expect(signature).toContain(`${operation}(input: `);
  for (const message of [{ data: sample.data, soapHeaders: sample.soapHeaders }, { envelope: sample.xml }]) {
    const { outcome } = await call(example, { operation, port, endpoint, ...message });
    expect(outcome).toEqual({ body: expect.any(Object), headers: {}, warnings: [] });
  }
});

test.each([
  ["ParcelsSoap11", 500, /Client$/],
  ["ParcelsSoap12", 400, /Sender$/],
])("a declared fault is decoded on %s", async (port, status, code) => {
  const data = { trackingNumber: "PX000000404" };
  const { outcome, response } = await call("parcels", { operation: "Track", port, data });
  expect(outcome.fault).toMatchObject({ name: "UnknownShipment", detail: data, code: expect.stringMatching(code) });
  expect(response.status).toBe(status);
});

test("an invalid request is not sent, unless on purpose", async () => {
  const request = { operation: "Convert", data: { degrees: 1, scale: "Rankine" } };
  const issues = [expect.objectContaining({ path: expect.stringContaining("scale") })];
  expect(await call("thermometer", request)).toEqual({
    outcome: { error: expect.objectContaining({ kind: "validation", issues }) },
  });
  expect((await call("thermometer", { ...request, validateRequest: false })).outcome.fault.reason).toContain("Rankine");
});

test("another endpoint gets the caller's headers, and not the app's cookie", async () => {
  let seen = {};
  const endpoint = await remote((request, response) => {
    seen = request.headers;
    response
      .writeHead(502, { "content-type": "text/html; charset=iso-8859-1" })
      .end(Buffer.from("<html>Gerät</html>", "latin1"));
  });
  const { outcome, response } = await call("thermometer", { ...BOILING, endpoint, headers: { "X-Tenant": "7" } });
  expect([seen["x-tenant"], seen.cookie]).toEqual(["7", undefined]);
  expect([outcome.error.kind, response.status, response.body]).toEqual(["transport", 502, "<html>Gerät</html>"]);
});

test.each([{ endpoint: "not a URL" }, { headers: { "bad name": "x" } }, { headers: { a: "日本" } }])(
  "%j is an outcome",
  async (more) => {
    expect(await call("thermometer", { ...BOILING, ...more })).toMatchObject({
      outcome: { error: { message: expect.any(String) } },
    });
  },
);

test("a silent service times out", async () => {
  const endpoint = await remote(() => {});
  expect((await call("thermometer", { ...BOILING, endpoint, timeoutMs: 200 })).outcome.error.kind).toBe("timeout");
});

test("closing the connection cancels the call", async () => {
  const cancel = new AbortController();
  let closed: Promise<unknown>;
  const endpoint = await remote((_, response) => {
    closed = once(response, "close");
    cancel.abort();
  });
  const body = { ...BOILING, endpoint, timeoutMs: 300_000 };
  await expect(user.send("POST", `${projects.thermometer}/call`, body, { signal: cancel.signal })).rejects.toThrow(
    /abort/,
  );
  await closed;
  expect((await call("thermometer", BOILING)).response.status).toBe(200);
});

test("an example serves its WSDL, and a fault for what is not SOAP", async () => {
  const url = `${server.url()}/examples/thermometer/soap`;
  expect((await user.get(await user.create({ url: `${url}?wsdl` }))).json.services[0].ports[0].address).toBe(url);
  for (const body of ["", "hello", "<a/>"]) {
    expect(await user.post(url, body)).toMatchObject({ status: 500, text: expect.stringContaining(":Client<") });
  }
  expect((await user.post("/examples/recipe/soap", "")).status).toBe(404);
});
