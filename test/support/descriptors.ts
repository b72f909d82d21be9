import { expect } from "vitest";
import { loadBundle } from "../../lib/compiler/bundle/load.js";
import { compileBundle } from "../../lib/compiler/compile-bundle.js";
import { Diagnostics } from "../../lib/compiler/diagnostic.js";

const PREFIXES = `xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:a="urn:a" xmlns:b="urn:b" xmlns:enc="http://schemas.xmlsoap.org/soap/encoding/" xmlns:w="http://schemas.xmlsoap.org/wsdl/"`;

/** A schema whose body starts on line 1. The prefixes `a` and `b` stand for `urn:a` and `urn:b`. */
export const xsd = (body: string, namespace = "urn:a", attributes = "") =>
  `<xs:schema ${PREFIXES} ${namespace && `targetNamespace="${namespace}"`} ${attributes}>${body}</xs:schema>`;

export const wsdl = (body: string, types = "", namespace = "urn:a") =>
  `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" ${PREFIXES} xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/" xmlns:soap12="http://schemas.xmlsoap.org/wsdl/soap12/" targetNamespace="${namespace}">${types && `<types>${xsd(types)}</types>`}${body}</definitions>`;

/** A WSDL with the service `S`, whose one operation `op` has these parts in both directions. */
export const oneOperation = (parts: string, types = "", style = "document", use = "literal") =>
  wsdl(
    `<message name="M">${parts}</message>
    <portType name="P"><operation name="op"><input message="a:M"/><output message="a:M"/></operation></portType>
    <binding name="B" type="a:P"><soap:binding style="${style}"/><operation name="op">
      <input><soap:body use="${use}" namespace="urn:rpc"/></input><output><soap:body use="${use}" namespace="urn:rpc"/></output>
    </operation></binding>
    <service name="S"><port name="Port" binding="a:B"/></service>`,
    types,
  );

export const el = (name: string, attributes = "", type = "xs:int") =>
  `<xs:element name="${name}" type="${type}" ${attributes}/>`;
export const attr = (name: string, attributes = "") => `<xs:attribute name="${name}" type="xs:int" ${attributes}/>`;
export const seq = (body: string, attributes = "") => `<xs:sequence ${attributes}>${body}</xs:sequence>`;
export const choice = (body: string, attributes = "") => `<xs:choice ${attributes}>${body}</xs:choice>`;
export const complex = (name: string, body = "", attributes = "") =>
  `<xs:complexType name="${name}" ${attributes}>${body}</xs:complexType>`;
export const derived = (name: string, method: string, base: string, body = "", content = "complexContent") =>
  complex(name, `<xs:${content}><xs:${method} base="${base}">${body}</xs:${method}></xs:${content}>`);
export const facets = (values: Record<string, string | number | string[]>) =>
  Object.entries(values)
    .flatMap(([facet, value]) => [value].flat().map((one) => `<xs:${facet} value="${one}"/>`))
    .join("");
export const simple = (name: string, base: string, values = {}) =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets(values)}</xs:restriction></xs:simpleType>`;
export const MANY = 'maxOccurs="unbounded"';
export const OPTIONAL = 'minOccurs="0"';

/** Compiles files by path, or the body of one schema for `urn:a`. */
export async function describeContract(input: string | Record<string, string>) {
  const tree = typeof input === "string" ? { "a.xsd": xsd(input) } : input;
  const files = Object.entries(tree).map(([path, text]) => ({ path, bytes: new TextEncoder().encode(text) }));
  const collector = new Diagnostics();
  const descriptor = compileBundle(await loadBundle(files, {}, collector), collector);
  const diagnostics = collector.list();
  return {
    ...descriptor,
    diagnostics,
    problems: diagnostics.map(({ severity, code }) => `${severity} ${code}`),
    ids: descriptor.types.map(({ id }) => id),
    type: (id: string) => descriptor.types.find((type) => type.id === id),
    operation: descriptor.services[0]?.ports[0]?.operations[0],
  };
}

/** The same, for a contract that must have no diagnostic. */
export async function describeCleanly(input: string | Record<string, string>) {
  const contract = await describeContract(input);
  expect(contract.diagnostics).toEqual([]);
  return contract;
}

/** A content model in short: `$items=(a[]{1,2} | b){0,*}`, with keys for names and `[]` for an array. */
export function outline(particle): string {
  if (!particle) return "";
  const { kind, key, minOccurs = 1, maxOccurs = 1 } = particle;
  const occurs =
    minOccurs === 1 && maxOccurs === 1 ? "" : `{${minOccurs},${maxOccurs === "unbounded" ? "*" : maxOccurs}}`;
  if (!particle.particles) return `${key ?? particle.name}${particle.array ? "[]" : ""}${occurs}`;
  const members = particle.particles.map(outline).join({ sequence: ", ", choice: " | ", all: " & " }[kind]);
  return `${key ? `${key}=` : ""}(${members})${occurs}`;
}

export const attributeKeys = (type) => (type.attributes ?? []).map(({ key, name }) => key ?? name);
