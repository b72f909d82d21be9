import { expect, test } from "vitest";
import { callOperation } from "../../../../lib/tools/call.js";
import { buildEnvelope, buildFault, parseEnvelope } from "../../../../lib/tools/envelope.js";
import { depot, envelope, S11, S12, STORED, section, text } from "./support.js";

test.each([
  { operation: "Store", data: { id: 1, file: ["aGk="] }, soapHeaders: { Session: { token: "t" } } },
  { operation: "Store", port: "Depot12", direction: "output", data: { id: 1 } },
  { operation: "Pair", data: { count: 1, label: "a" } },
  { operation: "Pair", direction: "output", data: {} },
  { operation: "grow", direction: "output", data: { tree: { name: "a", left: null } } },
  { operation: "find$2", data: { id: 2 } },
])("the envelope of $operation reads back as that operation", (input) => {
  const { operation, port, direction, data, soapHeaders = {} } = input;
  const { xml, issues } = buildEnvelope(depot, input);
  expect(issues).toEqual([]);
  expect(depot.validate(xml).issues).toEqual([]);
  const soapVersion = port ? "1.2" : "1.1";
  expect(parseEnvelope(depot, { port, direction }, xml)).toEqual({
    operation,
    soapVersion,
    data,
    soapHeaders,
    issues: [],
  });
});

test.each([
  ["1.1", { code: `{${S11}}Client` }],
  ["1.2", { code: `{${S12}}Sender`, subcodes: ["{urn:x}A", "B"] }],
])("a SOAP %s fault reads back", (soapVersion, codes) => {
  const fault = { reason: "a < b", name: "Full", detail: { free: "3" }, node: "urn:n" };
  const { xml, issues } = buildFault(depot, { operation: "Store", soapVersion, ...fault, ...codes, code: "Client" });
  expect([...issues, ...depot.validate(xml).issues]).toEqual([]);
  expect(parseEnvelope(depot, { direction: "output" }, xml).fault).toEqual({ ...fault, ...codes });
  expect(depot.validate(buildFault(depot, { soapVersion, code: "Server", reason: "\u0000" }).xml).valid).toBe(true);
});

test.each([
  [envelope("<d:Store>\n<d:id>x</d:id></d:Store>"), { path: "/Envelope/Body/Store/id", line: 2 }],
  [envelope("<d:Notify/>", { header: "<d:Count>x</d:Count>" }), { path: "/Envelope/Header/Count" }],
  [envelope("<Store/>"), { message: expect.stringContaining("Did you mean {urn:depot}Store?") }],
  [envelope("<d:Notify/><d:Notify/>"), { message: expect.stringContaining("has one element") }],
  [envelope("<d:Notify/>oops"), { message: expect.stringContaining("oops") }],
  [envelope("<e:Fault/>"), { path: "/Envelope/Body/Fault" }],
  [envelope("<d:Notify>"), { line: 1 }],
  [`<Envelope xmlns="${S11}"/>`, { message: "The envelope has no Body." }],
])("an invalid envelope has an issue with its place: %#", (xml, issue) => {
  expect(depot.validate(xml).issues).toMatchObject([issue]);
});

test("what is no message of the contract is refused", () => {
  for (const xml of ["", "<a/>", envelope("<d:Stored/>")]) {
    expect(() => parseEnvelope(depot, {}, xml)).toThrow(expect.objectContaining({ kind: "validation" }));
  }
});

test("a call in JSON form takes any global element as a header, and gives failures as outcomes", async () => {
  const fetch = async () => new Response(STORED);
  const input = { operation: "Store", data: { id: 1 }, soapHeaders: { Count: 2 } };
  const { outcome, exchange } = await callOperation(depot, input, { fetch });
  expect(outcome).toEqual({ body: { id: 7 }, headers: {}, warnings: [] });
  expect(section(text(exchange.request.body), "Header")).toMatchObject([{ name: "{urn:depot}Count", children: ["2"] }]);
  for (const [change, kind] of [
    [{ operation: "Stor" }, "usage"],
    [{ soapHeaders: [] }, "usage"],
    [{ soapHeaders: { Count: "x" } }, "validation"],
    [{ data: null }, "validation"],
  ]) {
    expect((await callOperation(depot, { ...input, ...change }, { fetch })).outcome.error.kind).toBe(kind);
  }
});
