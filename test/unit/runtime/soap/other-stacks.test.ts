import { expect, test } from "vitest";
import { callOperation } from "../../../../lib/tools/call.js";
import { compile } from "../../../../lib/tools/contract.js";
import { envelope, failure, offline, text } from "./support.js";

const TYPES = `
  <xs:complexType name="Team"><xs:sequence><xs:element name="member" type="d:Person" minOccurs="0" maxOccurs="unbounded"/>
    <xs:element name="tags" type="d:Tags"/></xs:sequence></xs:complexType>
  <xs:complexType name="Tags"><xs:sequence><xs:element name="tag" type="xs:string" maxOccurs="unbounded"/></xs:sequence></xs:complexType>
  <xs:complexType name="Person"><xs:all><xs:element name="name" type="xs:string"/></xs:all></xs:complexType>
  <xs:complexType name="Problem"><xs:sequence><xs:element name="why" type="xs:string"/></xs:sequence></xs:complexType>
  <xs:complexType name="Busy"><xs:complexContent><xs:extension base="d:Problem">
    <xs:sequence><xs:element name="wait" type="xs:int"/></xs:sequence></xs:extension></xs:complexContent></xs:complexType>`;
const APACHE = 'xmlns:a="http://xml.apache.org/xml-soap"';

/** One rpc/encoded operation, whose result has `type`. */
function wsdl(type, types = TYPES) {
  const body = '<s:body use="encoded" namespace="urn:depot"/>';
  return `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:s="http://schemas.xmlsoap.org/wsdl/soap/" ${APACHE}
      xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:d="urn:depot" targetNamespace="urn:depot">
    <types><xs:schema targetNamespace="urn:depot">${types}</xs:schema></types>
    <message name="in"><part name="x" type="xs:anyType"/></message>
    <message name="out">${type ? `<part name="r" type="${type}"/>` : ""}</message>
    <message name="problem"><part name="fault" type="d:Problem"/></message>
    <portType name="P"><operation name="op"><input message="d:in"/><output message="d:out"/>
      <fault name="Problem" message="d:problem"/></operation></portType>
    <binding name="B" type="d:P"><s:binding style="rpc" transport="http://schemas.xmlsoap.org/soap/http"/>
      <operation name="op"><input>${body}</input><output>${body}</output></operation></binding>
    <service name="S"><port name="p" binding="d:B"><s:address location="http://127.0.0.1/"/></port></service>
  </definitions>`;
}

const load = (source) => compile([{ path: "a.wsdl", bytes: Buffer.from(source) }]);
const result = (content) => envelope(`<d:opResponse>${content}</d:opResponse>`);

async function call(type, reply, x = null) {
  const transport = async () => ({ status: 200, statusText: "", headers: {}, body: Buffer.from(reply) });
  const { outcome, exchange } = await callOperation(
    await load(wsdl(type)),
    { operation: "op", data: { x } },
    { transport },
  );
  return { ...outcome, sent: exchange && text(exchange.request.body) };
}

async function expectResult(type, reply, r) {
  const { body, warnings } = await call(type, reply);
  expect({ body, warnings }).toEqual({ body: { r }, warnings: [] });
}

test.each(["1999", "2000/10"])("Apache SOAP's xsi:null and types of %s are understood", async (year) => {
  const old = (content) => result(content).replaceAll("2001/XMLSchema", `${year}/XMLSchema`);
  await expectResult("d:Person", old('<r xsi:type="d:Person"><name xsi:null="1"/></r>'), { name: null });
  await expectResult("xs:anyType", old('<r xsi:type="xs:timeInstant">2001-01-01T00:00:00Z</r>'), {
    $type: "xs:dateTime",
    $value: "2001-01-01T00:00:00Z",
  });
});

test("PHP's maps are typed both ways in a contract that never mentions them", async () => {
  const item = '<item><key xsi:type="xs:string">k</key><value xsi:type="xs:int">1</value></item>';
  const map = {
    $type: "Map",
    item: [{ key: { $type: "xs:string", $value: "k" }, value: { $type: "xs:int", $value: 1 } }],
  };
  await expectResult("xs:anyType", result(`<r ${APACHE} xsi:type="a:Map">${item}</r>`), map);
  expect((await call("", result(""), map)).sent).toMatch(
    /<x xsi:type="\w+:Map"><item[^>]*><key xsi:type="xsd:string">k</,
  );
  await expectResult("a:Map", result('<r xsi:type="enc:Array" enc:arrayType="xs:ur-type[0]"/>'), {});
});

test("an encoded array stands for a repeating element", async () => {
  const members =
    '<member xsi:type="enc:Array" enc:arrayType="d:Person[2]"><i><name>a</name></i><i><name>b</name></i></member>';
  const tags = '<tags xsi:type="enc:Array" enc:arrayType="xs:string[2]"><item>x</item><item>y</item></tags>';
  const value = { tags: { tag: ["x", "y"] } };
  await expectResult("d:Team", result(`<r>${members}${tags}</r>`), {
    member: [{ name: "a" }, { name: "b" }],
    ...value,
  });
  await expectResult("d:Team", result(`<r><member enc:arrayType="d:Person[0]"/>${tags}</r>`), value);
});

test("SOAP::Lite's structs, and its strings in base64", async () => {
  const struct = (name) =>
    result(`<r xmlns:p="urn:perl" xsi:type="p:SOAPStruct"><name xsi:type="xs:base64Binary">${name}</name></r>`);
  await expectResult("d:Person", struct("Wm/Dqw=="), { name: "Zoë" });
  expect(await call("d:Person", struct("/w=="))).toMatchObject({
    body: { r: { name: "/w==" } },
    warnings: [{ message: expect.stringContaining("not UTF-8") }],
  });
});

test.each([
  ['<detail><com.example.Busy href="#a"/></detail>', { $type: "Busy", why: "load", wait: 5 }],
  ['<detail href="#a"/>', { $type: "Busy", why: "load", wait: 5 }],
  ['<detail xsi:type="d:Problem"><why>load</why></detail>', { why: "load" }],
])("a declared fault is known by its type or a subtype: %s", async (detail, expected) => {
  const target = '<multiRef id="a" enc:root="0" xsi:type="d:Busy"><why>load</why><wait>5</wait></multiRef>';
  const reply = `<e:Fault><faultcode>e:Server</faultcode><faultstring>no</faultstring>${detail}</e:Fault>${target}`;
  const { fault } = await call("d:Person", envelope(reply));
  expect([fault.name, fault.detail]).toEqual(["Problem", expected]);
});

test("a Fault with no prefix is a fault", async () => {
  const reply = envelope("<Fault><faultcode>Server</faultcode><faultstring>no</faultstring></Fault>");
  expect((await call("d:Person", reply)).fault).toEqual({ code: "Server", reason: "no" });
});

test("no body answers an output with no parts, and no other", async () => {
  expect((await call("", "")).body).toEqual({});
  expect((await call("xs:int", "")).error.kind).toBe("transport");
});

test.each([
  [`<br />\n<b>Notice</b>: Undefined index<br />\n<?xml version="1.0"?>${result("<r>a</r>")}`, "a", "Undefined index"],
  [`${result("<r>a</r>")}<script>count()</script>\0`, "a", "after the envelope"],
  [result("<r>&#55357;&#xDE00;&#60;<![CDATA[&#1;]]></r>"), "😀<&#1;", "surrogate"],
  [result("<r>a&#x1F;b\x1fc</r>"), "a\ufffdb\ufffdc", "U+001F"],
])("a slip that leaves the answer plain is a warning: %#", async (reply, r, words) => {
  expect(await call("xs:string", reply)).toMatchObject({
    body: { r },
    warnings: [{ message: expect.stringContaining(words) }],
  });
});

test.each([
  `<html><body>${result("<r>a</r>")}<p></body></html>`,
  `<log>${result("<r>a</r>")}</log>`,
  result("<r>a</r>") + result("<r>b</r>"),
  `<!DOCTYPE a>${result("<r>a</r>")}`,
  result("<r>a&#1;</r>").slice(0, -20),
])("what is more than a slip is no result: %#", async (reply) => {
  expect((await call("xs:string", reply)).error.kind).toBe("transport");
});

test("what a hook has seen is not repaired", async () => {
  const reply = `${envelope("<d:Stored><d:id>7</d:id></d:Stored>")}\0`;
  const { client } = offline(reply, { envelopeHooks: [{ incoming: (xml) => xml }] });
  expect((await failure(client.Store({ id: 1 }))).kind).toBe("transport");
});

test("strictReplies refuses a repaired reply", async () => {
  const { client } = offline(`${envelope("<d:Stored><d:id>7</d:id></d:Stored>")}\0`, { strictReplies: true });
  expect((await failure(client.Store({ id: 1 }))).kind).toBe("validation");
});

test.each([
  ["Array", "anyType"],
  ["struct", "anyType"],
  ["String", "string"],
  ["timeInstant", "dateTime"],
])("a contract's xs:%s is read as xs:%s", async (written, meant) => {
  expect((await load(wsdl(`xs:${written}`))).diagnostics).toMatchObject([
    { severity: "warning", code: "invented-type", message: expect.stringContaining(`read as xs:${meant}.`) },
  ]);
});

test.each(["1999", "2000/10"])("a schema in the namespace of %s loads with a warning", async (year) => {
  const types = `${TYPES}<xs:element name="n" type="xs:int" nullable="true"/>`;
  const contract = await load(wsdl("d:Person", types).replace("2001/XMLSchema", `${year}/XMLSchema`));
  expect(contract.diagnostics).toMatchObject([{ severity: "warning", code: "draft-schema", line: 3, column: 12 }]);
  expect(contract.encode({ element: "n", value: null })).toContain('xsi:nil="true"');
  expect(contract.validate('<n xmlns="urn:depot">x</n>').valid).toBe(false);
});
