import { expect } from "vitest";
import { compile } from "../../../../lib/tools/contract.js";

/** A contract of one schema, with the target namespace `urn:t` bound to `t`. */
export async function contractOf(body) {
  const text = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t">${body}</xs:schema>`;
  const contract = await compile([{ path: "test.xsd", bytes: new TextEncoder().encode(text) }]);
  expect(contract.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return contract;
}

/** The sample of the element `root`, once it has proved valid and has survived the round trip. */
export async function sampleOf(body, options = {}) {
  const contract = await contractOf(body);
  const sample = contract.sample("root", options);
  const xml = contract.encode(sample);
  expect(contract.validate(xml).issues).toEqual([]);
  expect(contract.decode(xml).value).toEqual(sample.value);
  return sample.value;
}

export const element = (name, type = "xs:string", more = "") => `<xs:element name="${name}" type="${type}" ${more}/>`;
export const optional = (name, type = "xs:string") => element(name, type, 'minOccurs="0"');
export const attribute = (name, type, more = "") => `<xs:attribute name="${name}" type="${type}" ${more}/>`;
export const sequence = (...members) => `<xs:sequence>${members.join("")}</xs:sequence>`;
export const complex = (name, content, more = "") =>
  `<xs:complexType name="${name}" ${more}>${content}</xs:complexType>`;
export const root = (content, constraints = "") =>
  `<xs:element name="root"><xs:complexType>${content}</xs:complexType>${constraints}</xs:element>`;

export function simple(name, base, facets) {
  const lines = Object.entries(facets).flatMap(([facet, values]) =>
    [values].flat().map((value) => `<xs:${facet} value="${value}"/>`),
  );
  return `<xs:simpleType name="${name}"><xs:restriction base="${base}">${lines.join("")}</xs:restriction></xs:simpleType>`;
}
