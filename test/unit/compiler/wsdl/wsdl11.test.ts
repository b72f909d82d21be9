import { expect, test } from "vitest";
import { describeCleanly, describeContract, el, oneOperation, outline, wsdl } from "../../../support/descriptors.js";

const plain = oneOperation('<part name="p" element="a:E"/>', el("E") + el("H"));
const edited = (from: string | RegExp, to: string) => describeContract({ "s.wsdl": plain.replace(from, to) });

test("definitions are found across imported documents", async () => {
  const [message] = /<message.*<\/portType>/s.exec(plain);
  const { operation } = await describeCleanly({
    "s.wsdl": plain.replace(message, '<import namespace="urn:a" location="parts/abstract.wsdl"/>'),
    "parts/abstract.wsdl": wsdl(message),
  });
  expect(operation.input.element.name).toBe("E");
});

test("a part that is a header or an attachment is not in the Body", async () => {
  const parts =
    '<part name="h" element="a:H"/><part name="p" element="a:E"/><part name="photo" type="xs:base64Binary"/>';
  const related = `<input><m:multipartRelated xmlns:m="http://schemas.xmlsoap.org/wsdl/mime/">
    <m:part><soap:body/><soap:header message="a:M" part="h"/></m:part>
    <m:part><m:content part="photo" type="image/png"/><m:content part="photo" type="image/gif"/></m:part>
  </m:multipartRelated></input><output><soap:body parts="p"/></output>`;
  const text = oneOperation(parts, el("E") + el("H")).replace(/<input><soap:body.*<\/output>/, related);
  const { operation } = await describeCleanly({ "s.wsdl": text });
  expect(operation.input).toMatchObject({
    layout: "element",
    element: { name: "E" },
    headers: [{ key: "H" }],
    mimeParts: [{ name: "photo", contentTypes: ["image/png", "image/gif"] }],
  });
  expect(operation.output).toMatchObject({ layout: "element", element: { name: "E" } });
});

test("overloads are matched by their input's name, and the later is name$2", async () => {
  const abstract = (name: string) => `<operation name="get"><input name="${name}" message="a:M"/></operation>`;
  const bound = (name: string) =>
    `<operation name="get"><soap:operation soapAction="${name}"/><input name="${name}"/></operation>`;
  const { services } = await describeCleanly({
    "s.wsdl":
      wsdl(`<message name="M"/><portType name="StorePortType">${abstract("byId") + abstract("byName")}</portType>
      <binding name="B" type="a:StorePortType"><soap12:binding/>${bound("byName") + bound("byId")}</binding>`),
  });
  expect(services).toMatchObject([{ name: "StoreService", ports: [{ soapVersion: "1.2" }] }]);
  expect(services[0].ports[0].operations.map(({ key, soapAction }) => [key, soapAction])).toEqual([
    [undefined, "byId"],
    ["get$2", "byName"],
  ]);
});

test.each([
  ["encoded", "(y, x)"],
  ["literal", "(x, y)"],
])("with parameterOrder, %s parts go as %s", async (use, expected) => {
  const text = oneOperation('<part name="x" type="xs:int"/><part name="y" type="xs:int"/>', "", "rpc", use);
  const { type } = await describeCleanly({ "s.wsdl": text.replace('name="op"', '$& parameterOrder="y x"') });
  expect(outline(type("OpRequest").particle)).toBe(expected);
});

test("a policy switches on addressing and MTOM, and its demands are sentences", async () => {
  const policy = `<p:Policy xmlns:p="http://www.w3.org/ns/ws-policy" xmlns:sp="http://docs.oasis-open.org/ws-sx/ws-securitypolicy/200702">
    <Addressing xmlns="http://www.w3.org/2007/05/addressing/metadata"/>
    <OptimizedMimeSerialization xmlns="http://www.w3.org/2007/08/soap12-mtom-policy" p:Optional="true"/>
    <sp:SupportingTokens><p:Policy><sp:UsernameToken><p:Policy><sp:HashPassword/></p:Policy></sp:UsernameToken></p:Policy></sp:SupportingTokens>
  </p:Policy>`;
  const { services, operation } = await edited("<soap:binding", `${policy}$&`);
  expect(services[0].ports[0]).toMatchObject({
    addressing: "http://www.w3.org/2005/08/addressing",
    mtom: true,
    policy: ["Send WS-Addressing headers.", "Send a WS-Security UsernameToken with a password digest."],
  });
  expect([operation.input.action, operation.output.action]).toEqual(["urn:a:P:opRequest", "urn:a:P:opResponse"]);
});

test.each([
  ["error unknown-message", 'input message="a:M"', 'input message="a:Nothing"', 2, "Define it"],
  ["error unknown-port-type", 'type="a:P"', 'type="a:Nothing"', 3, "Define it"],
  ["error unknown-binding", 'binding="a:B"', 'binding="a:Nothing"', 6, "Define it"],
  ["error invalid-attribute", 'style="document"', 'style="wrapped"', 3, 'Write "document" or "rpc"'],
  ["warning wrong-namespace", 'binding="a:B"', 'binding="b:B"', 6, "Give the reference a prefix"],
  ["warning binding-not-soap", /<soap:binding[^>]*>/, "", 3, "Use a SOAP port"],
  [
    "warning transport-not-http",
    "<soap:binding",
    '$& transport="http://www.w3.org/2010/soapjms/"',
    3,
    "Use an HTTP port",
  ],
  ["warning operation-not-callable", '<input message="a:M"/>', "", 2, "put an input first"],
  [
    "warning unbound-operation",
    "</portType>",
    '<operation name="more"><input message="a:M"/></operation>$&',
    2,
    "Add it to the binding",
  ],
  ["warning no-soap-binding", /<binding.*<\/service>/s, "", 2, "Add the WSDL file"],
])("%s has its place and remedy", async (problem, from, to, line, remedy) => {
  const { diagnostics, problems } = await edited(from, to);
  expect(diagnostics[problems.indexOf(problem)]).toMatchObject({
    file: "s.wsdl",
    line,
    message: expect.stringContaining(remedy),
  });
});
