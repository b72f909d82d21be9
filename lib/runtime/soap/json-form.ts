import { toJson, valueFromJson } from "../codec/json.js";
import { isMembers, mapMembers } from "../codec/properties.js";
import type { Schema } from "../codec/schema.js";
import type { MessageDescriptor } from "../descriptors/service.js";
import { fromBase64 } from "../values/binary.js";
import type { Fault } from "./errors.js";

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
