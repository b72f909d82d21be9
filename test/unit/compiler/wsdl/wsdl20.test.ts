import { expect, test } from "vitest";
import { describeCleanly, describeContract, el, outline, xsd } from "../../../support/descriptors.js";

const description = (body: string) => ({
  "s.wsdl": `<description xmlns="http://www.w3.org/ns/wsdl" xmlns:s="http://www.w3.org/ns/wsdl/soap" xmlns:a="urn:a" targetNamespace="urn:a">
    <types>${xsd(el("In") + el("Out") + el("Problem") + el("Token"))}</types>
    <interface name="Base"><fault name="Bad" element="a:Problem"/>
      <operation name="ping" pattern="http://www.w3.org/ns/wsdl/in-only"><input element="#none"/></operation>
    </interface>
    <interface name="Shop" extends="a:Base">
      <operation name="buy"><input element="a:In"/><output element="a:Out"/><outfault ref="a:Bad"/></operation>
      <operation name="relay"><input element="#any"/><output element="#any"/></operation>
    </interface>${body}</description>`,
});
const soap = (
  attributes = "",
) => `<binding name="B" interface="a:Shop" type="http://www.w3.org/ns/wsdl/soap" ${attributes}>
    <operation ref="a:buy" s:action="urn:buy"><input><s:header element="a:Token"/></input></operation>
  </binding>
  <service name="S" interface="a:Shop"><endpoint name="E" binding="a:B" address="http://127.0.0.1:9/"/></service>`;

test("a SOAP binding gives the model of WSDL 1.1, with the inherited operations", async () => {
  const { services, type } = await describeCleanly(description(soap()));
  expect(services[0].ports).toMatchObject([
    { name: "E", portType: "Shop", soapVersion: "1.2", address: "http://127.0.0.1:9/" },
  ]);
  const [buy, relay, ping] = services[0].ports[0].operations;
  expect(buy).toMatchObject({
    soapAction: "urn:buy",
    input: { layout: "element", element: { name: "In" }, headers: [{ key: "Token" }] },
    output: { element: { name: "Out" } },
    faults: [{ name: "Bad", element: { name: "Problem" } }],
  });
  expect([relay, ping].map(({ input }) => outline(type(input.element.type).particle))).toEqual(["($any[])", "()"]);
  expect(ping.output).toBeUndefined();
});

test("the binding may ask for SOAP 1.1", async () => {
  expect((await describeCleanly(description(soap('s:version="1.1"')))).services[0].ports[0].soapVersion).toBe("1.1");
});

test("an HTTP binding is skipped with a warning", async () => {
  const http = '<binding name="H" interface="a:Shop" type="http://www.w3.org/ns/wsdl/http"/>';
  const { problems, services, operations } = await describeContract(description(soap() + http));
  expect([problems, services.length, operations.length]).toEqual([["warning binding-not-soap"], 1, 3]);
});
