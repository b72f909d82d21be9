// What a rule, or the lack of one, answers with, in the TypeScript form.
import { valueFromJson } from "../../runtime/codec/json.js";
import { isMembers } from "../../runtime/codec/properties.js";
import type { Schema } from "../../runtime/codec/schema.js";
import { alternatives } from "../../runtime/codec/wording.js";
import type { MessageDescriptor, OperationDescriptor } from "../../runtime/descriptors/service.js";
import { UsageError } from "../../runtime/errors.js";
import { utf8 } from "../../runtime/http/bytes.js";
import type { HttpResponse } from "../../runtime/http/transport.js";
import { didYouMean } from "../../runtime/near-miss.js";
import { readEnvelope } from "../../runtime/soap/envelope/read-envelope.js";
import { mediaTypeOf } from "../../runtime/soap/envelope/versions.js";
import type { Fault } from "../../runtime/soap/errors.js";
import { bodyFromJson, headersFromJson } from "../message-json.js";
import { sampleValue } from "../sample/sample.js";
import type { MockRule } from "./rules.js";

export interface Reply {
  readonly body: unknown;
  readonly headers: Record<string, unknown>;
}

/** Enough optional members to be worth reading: .NET makes even the result optional. */
const SAMPLE = { depth: 2 };
const samples = new WeakMap<MessageDescriptor, Reply>();

export function sampleReply(schema: Schema, message: MessageDescriptor): Reply {
  const known = samples.get(message);
  if (known) return known;
  const content = sampleValue(schema, message.element, SAMPLE);
  const parts = message.mimeParts?.map(({ name }) => [name, utf8("sample")]);
  const headers = message.headers?.map(({ key, element }) => [key, sampleValue(schema, element, SAMPLE)]);
  const body = parts && isMembers(content) ? { ...content, ...Object.fromEntries(parts) } : content;
  const reply = { body, headers: Object.fromEntries(headers ?? []) };
  samples.set(message, reply);
  return reply;
}

/** What the rule leaves out comes from the sample. */
export function ruleReply(schema: Schema, { name, output }: OperationDescriptor, reply: MockRule["reply"] = {}): Reply {
  const { data, soapHeaders } = reply;
  if (!output) {
    if (data === undefined || data === null) return { body: undefined, headers: {} };
    throw new UsageError(`${name} is one-way, so it has no reply.`);
  }
  const sampled = soapHeaders === undefined && output.headers;
  return {
    body: data === undefined ? sampleReply(schema, output).body : bodyFromJson(schema, output, data),
    headers: sampled ? sampleReply(schema, output).headers : headersFromJson(schema, output, soapHeaders),
  };
}

export function ruleFault(
  schema: Schema,
  operation: OperationDescriptor | undefined,
  { name, code = "Server", subcodes, reason, detail }: NonNullable<MockRule["fault"]>,
): Fault {
  const fault = { code, subcodes, reason: reason ?? name ?? "The mock answers with a fault." };
  if (name === undefined) return { ...fault, detail };
  const { faults = [] } = operation ?? {};
  const { element } = faults.find((declared) => declared.name === name) ?? {};
  if (element) {
    const value = detail === undefined ? sampleValue(schema, element, SAMPLE) : valueFromJson(schema, element, detail);
    return { ...fault, faultName: name, detail: value };
  }
  const names = faults.map((declared) => declared.name);
  const offer = names.length > 0 ? ` Choose from ${alternatives(names)}.` : " Leave the name out.";
  throw new UsageError(`${operation?.name} declares no fault "${name}".${didYouMean(name, names) || offer}`);
}

/** With the status and the content type that its SOAP version asks for. Throws where it is no envelope. */
export function envelopeResponse(schema: Schema, xml: string): HttpResponse {
  // It goes out in UTF-8, whatever it was recorded in.
  const text = xml.trimStart().replace(/^(<\?xml[^>]*encoding\s*=\s*["'])[^"']*/, "$1UTF-8");
  const { soapVersion, fault } = readEnvelope(schema, text, { message: undefined });
  const status = !fault ? 200 : soapVersion === "1.2" && fault.code.endsWith("}Sender") ? 400 : 500;
  const headers = { "content-type": `${mediaTypeOf(soapVersion)}; charset=utf-8` };
  return { status, statusText: "", headers, body: utf8(text) };
}

export function textResponse(status: number, text = ""): HttpResponse {
  return { status, statusText: "", headers: { "content-type": "text/plain; charset=utf-8" }, body: utf8(text) };
}
