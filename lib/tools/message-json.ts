import { encodeElement } from "../runtime/codec/encoder.js";
import { toJson, valueFromJson } from "../runtime/codec/json.js";
import { isMembers, mapMembers } from "../runtime/codec/properties.js";
import type { Schema } from "../runtime/codec/schema.js";
import type { MessageDescriptor } from "../runtime/descriptors/service.js";
import { UsageError } from "../runtime/errors.js";
import { type Fault, InvalidMessageError } from "../runtime/soap/errors.js";
import { fromBase64 } from "../runtime/values/binary.js";

export interface FaultOutcome {
  /** `{namespace}local` */
  readonly code: string;
  readonly subcodes?: readonly string[];
  readonly reason: string;
  readonly node?: string;
  readonly role?: string;
  /** Set for a fault that the operation declares. */
  readonly name?: string;
  readonly detail?: unknown;
  readonly headers?: Record<string, unknown>;
}

/** What cannot be converted stays as it is, for the encoder to report. */
export function bodyFromJson(schema: Schema, message: MessageDescriptor, data: unknown = {}): unknown {
  const value = valueFromJson(schema, message.element, data);
  const { mimeParts } = message;
  if (!mimeParts || !isMembers(value)) return value;
  return mapMembers(value, (member, key) =>
    typeof member === "string" && mimeParts.some(({ name }) => name === key) ? (fromBase64(member) ?? member) : member,
  );
}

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

export function jsonMembers(values: Record<string, unknown>): Record<string, unknown> {
  return mapMembers(values, (value) => toJson(value));
}

export function faultOutcome(fault: Fault, headers: Record<string, unknown> = {}): FaultOutcome {
  const { code, subcodes = [], reason, node, role, faultName, detail } = fault;
  return {
    code,
    ...(subcodes.length > 0 && { subcodes }),
    reason,
    ...(node && { node }),
    ...(role && { role }),
    ...(faultName !== undefined && { name: faultName }),
    ...(detail !== undefined && { detail: toJson(detail) }),
    ...(Object.keys(headers).length > 0 && { headers: jsonMembers(headers) }),
  };
}
