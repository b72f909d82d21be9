import { writeNode, type XmlNode } from "../../codec/nodes.js";
import { isMembers } from "../../codec/properties.js";
import type { HeaderDescriptor } from "../../descriptors/service.js";
import { ValidationError } from "../../errors.js";
import { nearMiss } from "../../near-miss.js";
import { readXml } from "../../xml/reader.js";
import { XmlSyntaxError } from "../../xml/syntax-error.js";
import type { Writing } from "./writing.js";

/** Declared headers in the contract's order, then those of `$any`. */
export function writeHeaders(
  writing: Writing,
  declared: readonly HeaderDescriptor[],
  values: Readonly<Record<string, unknown>>,
  mustUnderstand: readonly string[] = [],
): string {
  const keys = declared.map(({ key }) => key);
  for (const [key, value] of Object.entries(values)) {
    if (key === "$any" || value === undefined || keys.includes(key)) continue;
    const guess = nearMiss(key, keys);
    const remedy = guess ? `Did you mean "${guess}"?` : "To send it anyway, put its XML in the array $any.";
    writing.issues.push({
      path: `soapHeaders.${key}`,
      message: `The operation has no SOAP header "${key}". ${remedy}`,
    });
  }
  let xml = "";
  for (const header of declared) {
    const value = Object.hasOwn(values, header.key) ? values[header.key] : undefined;
    if (value === undefined) continue;
    const flag = writing.soapVersion === "1.1" ? "1" : "true";
    const attributes = mustUnderstand.includes(header.key) ? ` soap:mustUnderstand="${flag}"` : "";
    xml += writing.element(header, value, `soapHeaders.${header.key}`, attributes);
  }
  if (values.$any === undefined) return xml;
  for (const [index, block] of [values.$any ?? []].flat().entries()) {
    xml += writeRaw(writing, block, `soapHeaders.$any[${index}]`);
  }
  return xml;
}

/** Nothing but one well-formed element is written, so that a block cannot change the envelope around it. */
export function writeRaw(writing: Writing, block: unknown, path: string): string {
  try {
    if (isMembers(block)) return writeNode(block as unknown as XmlNode);
    if (typeof block === "string") return soleElement(block, writing.namespace);
    writing.issues.push({ path, message: "Expected one element, as XML text or as a generic node." });
  } catch (error) {
    if (!(error instanceof XmlSyntaxError || error instanceof ValidationError)) throw error;
    writing.issues.push({ path, message: error.message });
  }
  return "";
}

function soleElement(block: string, envelopeNamespace: string): string {
  const xml = block.trim().replace(/^<\?xml\s[^>]*>\s*/, "");
  let depth = 0;
  let count = 0;
  let hasText = false;
  const wrapped = `<soap:Header xmlns:soap="${envelopeNamespace}">${xml}</soap:Header>`;
  readXml(wrapped, {
    open: () => {
      if (depth++ === 1) count++;
    },
    text: (text) => {
      hasText ||= depth === 1 && text.trim() !== "";
    },
    close: () => depth--,
  });
  if (count !== 1 || hasText) throw new XmlSyntaxError("Expected exactly one element, with no text around it.", xml, 0);
  return xml;
}
