import type { DocumentElement } from "../../bundle/bundle.js";
import type { Diagnostics } from "../../diagnostic.js";
import { attributeOf } from "../syntax.js";

export const SOAP11_BINDING = "http://schemas.xmlsoap.org/wsdl/soap/";
export const SOAP12_BINDING = "http://schemas.xmlsoap.org/wsdl/soap12/";
export const MIME_BINDING = "http://schemas.xmlsoap.org/wsdl/mime/";

/** Of either SOAP version: contracts mix the two inside one binding. */
export function soapExtensions(parent: DocumentElement | undefined, local: string): DocumentElement[] {
  const isSoap = ({ namespace }: DocumentElement): boolean =>
    namespace === SOAP11_BINDING || namespace === SOAP12_BINDING;
  return parent?.children.filter((child) => child.local === local && isSoap(child)) ?? [];
}

/** Reads `style` or `use`, in whatever letter case. */
export function keywordOf<Word extends string>(
  extension: DocumentElement | undefined,
  attribute: string,
  words: readonly Word[],
  diagnostics: Diagnostics,
): Word | undefined {
  const written = attributeOf(extension, attribute);
  if (extension === undefined || written === undefined) return undefined;
  const word = words.find((candidate) => candidate === written.toLowerCase());
  if (word === undefined) {
    const message = `"${written}" is not a legal ${attribute}. Write "${words.join('" or "')}".`;
    diagnostics.error("invalid-attribute", message, extension);
  }
  return word;
}

export function isEncoded(extension: DocumentElement | undefined, diagnostics: Diagnostics): boolean {
  return keywordOf(extension, "use", ["literal", "encoded"], diagnostics) === "encoded";
}
