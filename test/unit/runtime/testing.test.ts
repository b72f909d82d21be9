import { expect, test } from "vitest";
import { compile, createClient } from "../../../lib/index.js";
import { mockService } from "../../../lib/runtime/testing/index.js";
import { parseXml } from "../../../lib/runtime/testing/xml-difference.js";
import { compileXPath } from "../../../lib/runtime/testing/xpath.js";

const [service] = (await compile(["test/unit/runtime/soap/depot.wsdl"])).services;
const item = { id: 1, note: "a b", file: [new Uint8Array([1])] };
const options = { soapHeaders: { Session: { token: "t" } }, headers: { "x-a": "1" } };
const xml = (note) =>
  `<x:Store xmlns:x="urn:depot">\n <x:id>1</x:id> <!-- c -->\n ${note}<file xmlns="urn:depot">AQ==</file></x:Store>`;

test("a request that matches gets its answer", async () => {
  const mock = mockService(service);
  mock
    .expect("Store")
    .withBody(item)
    .withBodyContaining({ id: 1 })
    .withXml(xml("<x:note>a <![CDATA[b]]></x:note>"))
    .valid()
    .withXPath("//d:id", 1, { d: "urn:depot" })
    .withSoapHeader("Session", { token: "t" })
    .withSoapHeader("{urn:depot}Session")
    .withHeader("X-A", "1")
    .to("http://127.0.0.1:9/11")
    .respond({ id: 2 }, { Session: { token: "u" } });
  const reply = await createClient(service, { fetch: mock.fetch }).Store.withResponse(item, options);
  expect(reply).toMatchObject({ body: { id: 2 }, headers: { Session: { token: "u" } } });
  mock.verify();
});

test.each([
  [(e) => e.withBody({ ...item, id: 2 }), "body.id: expected 2, but got 1"],
  [(e) => e.withBody({ id: 1, file: item.file }), 'body.note: expected nothing, but got "a b"'],
  [(e) => e.withBodyContaining({ file: [] }), "body.file[0]: expected nothing, but got the bytes AQ== (base64)"],
  [(e) => e.withXml(xml("<x:note>a  b</x:note>")), '/Store/note: expected "a  b", but got "a b"'],
  [(e) => e.withXml(xml("<note>a b</note>")), "/Store: expected <note>, but got <{urn:depot}note>"],
  [(e) => e.withXml(xml('<x:note a="1">a b</x:note>')), '/Store/note/@a: expected "1", but got nothing'],
  [(e) => e.withXPath("//id", 2), '//id: expected "2", but got "1"'],
  [(e) => e.withXPath("//link"), "//link: expected a match, but got no match"],
  [(e) => e.withSoapHeader("Session", { token: "x" }), 'soapHeaders.Session.token: expected "x", but got "t"'],
  [(e) => e.withSoapHeader("Trace"), "SOAP headers: expected Trace, but got {urn:depot}Session"],
  [(e) => e.to("http://127.0.0.1:9/12"), 'address: expected "http://127.0.0.1:9/12", but got "http://127.0.0.1:9/11"'],
])("a mismatch fails the call and verify: %#", async (narrow, line) => {
  const mock = mockService(service);
  narrow(mock.expect("Store")).respond({ id: 2 });
  const message = `The call of Store is not as expected:\n  ${line}`;
  await expect(mock.client().Store(item, options)).rejects.toMatchObject({ kind: "expectation", message });
  expect(() => mock.verify()).toThrow(`${message}\nExpected 1 call of Store, but 0 matched.`);
});

test("an invalid or unknown request is noticed", async () => {
  const mock = mockService(service);
  mock.expect("Store").valid().respond({ id: 1 });
  await expect(mock.client().Store({ id: "x" }, { validateRequest: false })).rejects.toThrow("/Envelope/Body/Store/id");
  await expect(mock.client().Store.sendEnvelope("<a/>")).rejects.toThrow("not a SOAP Envelope");
  expect(() => mock.expect("store")).toThrow('Did you mean "Store"');
});

test.each([
  [(e) => e.respondFault("Client", "No."), { kind: "fault", code: expect.stringMatching(/}Sender$/), reason: "No." }],
  [(e) => e.respondFault("MustUnderstand"), { code: expect.stringMatching(/}MustUnderstand$/) }],
  [(e) => e.respondFault("VersionMismatch"), { code: expect.stringMatching(/}VersionMismatch$/) }],
  [(e) => e.respondDeclaredFault("Full", { free: 3n }), { faultName: "Full", detail: { free: 3n } }],
  [(e) => e.respondStatus(503), { kind: "transport", status: 503 }],
  [(e) => e.breakConnection(), { kind: "transport", message: expect.stringContaining("broken") }],
])("a failure is an answer like any other: %#", async (answer, error) => {
  const mock = mockService(service);
  answer(mock.expect("Store"));
  await expect(mock.client({ port: "Depot12" }).Store(item)).rejects.toMatchObject(error);
  mock.verify();
});

test("answers with XML or a function, and refuses an invalid value", async () => {
  const mock = mockService(service);
  mock.expect().respondXml('<Stored xmlns="urn:depot"><id>5</id></Stored>');
  mock.expect("Store").respond(({ id }) => ({ id: id + 1 }));
  mock.expect("Store").respond({ id: "x" });
  expect([await mock.client().Store(item), await mock.client().Store(item)]).toEqual([{ id: 5 }, { id: 2 }]);
  await expect(mock.client().Store(item)).rejects.toThrow("The reply is invalid at id");
});

test("counts calls, and keeps their order if asked", async () => {
  const mock = mockService(service, { ordered: true });
  mock.expect("Notify").times(2);
  mock.expect("Store").respond(item);
  const client = mock.client();
  await client.Notify();
  expect(() => mock.verify()).toThrow("Expected 2 calls of Notify, but 1 matched.");
  await expect(client.Store(item)).rejects.toThrow("Unexpected call of Store. Expected Notify.");
  await client.Notify();
  await client.Store(item);
  await expect(client.Notify()).rejects.toThrow("No more calls were expected.");
  mock.reset();
  mock.verify();
});

const tree = parseXml('<a xmlns:n="urn:n"><b k="x">1</b><b k="y">20</b><c><n:b>3</n:b></c></a>');

test.each([
  ["/a/b", ["1", "20"]],
  ["//b[1]", ["1", "3"]],
  ["//n:*", ["3"]],
  ["//b[@k='y']/text()", ["20"]],
  ["//b[. > 2 and @k]/@k", ["y"]],
  ["//b[not(@k)]", ["3"]],
  ["count(/a/*)", ["3"]],
  ["count(//*//b) = 3", ["true"]],
  ["/b", []],
])("the XPath %s gives %j", (path, results) => {
  expect(compileXPath(path, { n: "urn:n" })(tree)).toEqual(results);
});

test.each(["//b | //c", "//b[last()]", "/a/..", "//x:b", "child::a", "//b[1", ""])("refuses the XPath %j", (path) => {
  expect(() => compileXPath(path, {})).toThrow("The XPath");
});
