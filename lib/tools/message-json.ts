import { encodeElement } from "../runtime/codec/encoder.js";
import { valueFromJson } from "../runtime/codec/json.js";
import { isMembers } from "../runtime/codec/properties.js";
import type { Schema } from "../runtime/codec/schema.js";
import type { MessageDescriptor } from "../runtime/descriptors/service.js";
import { UsageError } from "../runtime/errors.js";
import { InvalidMessageError } from "../runtime/soap/errors.js";

export { bodyFromJson, type FaultOutcome, faultOutcome, jsonMembers } from "../runtime/soap/json-form.js";

/** Many WSDLs leave headers out of their bindings, so a key may also be a global element's name, if only one has it. */
export function headersFromJson(schema: Schema, message: MessageDescriptor, json: unknown): Record<string, unknown> {
  if (json === undefined || json === null) return {};
  if (!isMembers(json))
    throw new UsageError("The SOAP headers must be an object, keyed by each header element's name.");
  const raw: unknown[] = [json.$any ?? []].flat();
  const entries = Object.entries(json).flatMap(([key, value]): [string, unknown][] => {
    const declared = message.headers?.find((header) => header.key === key);
    if (declared) return [[key, valueFromJson(schema, declared.element, value)]];
    const [element, namesake] = schema.elements.filter(({ name }) => name === key);
    if (!element || namesake) return [[key, value]];
    const path = `soapHeaders.${key}`;
    const { xml, issues } = encodeElement(schema, element, valueFromJson(schema, element, value), { path });
    if (issues.length > 0) throw new InvalidMessageError("request", issues);
    raw.push(xml);
    return [];
  });
  return { ...Object.fromEntries(entries), ...(raw.length > 0 && { $any: raw }) };
}
