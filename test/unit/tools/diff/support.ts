import { expect } from "vitest";
import { compile, diff } from "../../../../lib/index.js";

export const schema = (content: string, namespace = "urn:t") =>
  `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="${namespace}" targetNamespace="${namespace}" elementFormDefault="qualified">${content}</schema>`;

export const element = (name: string, more = "", type = "string") => `<element name="${name}" type="${type}" ${more}/>`;
export const sequence = (...members: string[]) => `<sequence>${members.join("")}</sequence>`;
export const complex = (content: string, name = "T", more = "") =>
  `<complexType name="${name}" ${more}>${content}</complexType>`;

/** A service whose operation Send has the type T in its request, and Fetch in its reply. */
export function wsdl(types = complex(sequence(element("a"))), namespace = "urn:t") {
  const elements = { In: "t:T", Out: "t:T", Ask: "string", Done: "string", Token: "string", Oops: "string" };
  const each = (write) => Object.entries(elements).map(write).join("");
  const operations = (write) => [write("Send", "In", "Done"), write("Fetch", "Ask", "Out")].join("\n");
  const body = '<soap:body use="literal"/>';
  return `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/"
  xmlns:mime="http://schemas.xmlsoap.org/wsdl/mime/" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="${namespace}" targetNamespace="${namespace}">
<types>${schema(types + each(([name, type]) => element(name, "", type)), namespace)}</types>
${each(([name]) => `<message name="${name}"><part name="p" element="t:${name}"/></message>`)}
<portType name="Desk">
${operations((name, input, output) => `<operation name="${name}"><input message="t:${input}"/><output message="t:${output}"/></operation>`)}
</portType>
<binding name="B" type="t:Desk"><soap:binding style="document" transport="http://schemas.xmlsoap.org/soap/http"/>
${operations((name) => `<operation name="${name}"><soap:operation soapAction="${namespace}/${name}"/><input>${body}</input><output>${body}</output></operation>`)}
</binding>
<service name="Shop"><port name="Main" binding="t:B"><soap:address location="http://localhost/a"/></port></service>
</definitions>`;
}

export async function contractOf(text: string) {
  const path = text.startsWith("<schema") ? "a.xsd" : "a.wsdl";
  const contract = await compile([{ path, bytes: new TextEncoder().encode(text) }]);
  expect(contract.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return contract;
}

export const compare = async (old: string, next: string, options = {}) =>
  diff(await contractOf(old), await contractOf(next), options);

const LETTERS = { breaking: "B", undecided: "?", tolerated: "t", compatible: "c", unaffected: "-" };

/** Each change as its kind, then a letter for requests and one for replies. */
export async function verdicts(old: string, next: string, options = {}) {
  const { changes, breaking } = await compare(old, next, options);
  const found = changes.map(({ kind, request, reply }) => `${kind} ${LETTERS[request]}${LETTERS[reply]}`);
  expect(breaking).toBe(/[B?]/.test(found.join()));
  return found.sort().join(", ");
}
