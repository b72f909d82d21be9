import { expect } from "vitest";
import { type Contract, compile, ValidationError } from "../../../../lib/index.js";

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema"';

export async function schemaOf(body: string, attributes = ""): Promise<Contract> {
  const text = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;
  const contract = await compile([{ path: "test.xsd", bytes: new TextEncoder().encode(text) }]);
  expect(contract.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return contract;
}

/** A schema whose element `r` has this content. */
export function rootOf(content: string, rest = ""): Promise<Contract> {
  return schemaOf(`<xs:element name="r"><xs:complexType>${content}</xs:complexType></xs:element>${rest}`);
}

export function el(name: string, attributes = "", type = "xs:string"): string {
  return `<xs:element name="${name}" type="${type}" ${attributes}/>`;
}

export function problems(contract: Contract, xml: string): string[] {
  return contract.validate(xml).issues.map(({ path, message }) => `${path}: ${message}`);
}

export function refusals(contract: Contract, value: unknown, element = "r"): string[] {
  try {
    contract.encode({ element, value });
    return [];
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    return error.issues.map(({ path, message }) => `${path}: ${message}`);
  }
}

/** The XML decodes to the value, and the value survives being written and read. */
export function expectMapping(contract: Contract, xml: string, value: unknown): string {
  const decoded = contract.decode(xml);
  expect(decoded.value).toStrictEqual(value);
  const written = contract.encode(decoded);
  expect(contract.decode(written)).toStrictEqual(decoded);
  return written;
}
