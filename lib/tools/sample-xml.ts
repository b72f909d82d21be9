import { isDeepStrictEqual } from "node:util";
import { toJson } from "../runtime/codec/json.js";
import type { ElementDeclaration } from "../runtime/descriptors/schema.js";
import { UsageError, ValidationError } from "../runtime/errors.js";
import { formatXml } from "../runtime/xml/format.js";
import type { Contract } from "./contract.js";
import { buildEnvelope, parseEnvelope } from "./envelope.js";
import type { OperationQuery } from "./lookup.js";
import { type SampleOptions, sampleValue } from "./sample/sample.js";

/** An example of an element, in JSON form and as a document to read. */
export function sampleDocument(
  contract: Contract,
  name: string,
  options: SampleOptions,
): { element: string; value: unknown; xml: string } {
  const { element, value } = contract.sample(name, options);
  const xml = indented(contract.encode({ element, value }), (text) => contract.decode(text));
  return { element, value: toJson(value), xml };
}

/** An example of a request or a response, in JSON form and as an envelope to read. */
export function sampleMessage(
  contract: Contract,
  query: OperationQuery,
  direction: "input" | "output",
  options: SampleOptions,
): { data: unknown; soapHeaders: Record<string, unknown>; xml: string } {
  const message = contract.findOperation(query).operation[direction];
  if (!message) throw new UsageError(`${query.operation} is one-way, so it has no response.`);
  const sampleOf = (element: ElementDeclaration): unknown => toJson(sampleValue(contract.schema, element, options));
  const data = sampleOf(message.element);
  const soapHeaders = Object.fromEntries((message.headers ?? []).map(({ key, element }) => [key, sampleOf(element)]));
  const { xml, issues } = buildEnvelope(contract, { ...query, direction, data, soapHeaders });
  if (issues.length > 0) throw new ValidationError("The sample", issues);
  return { data, soapHeaders, xml: indented(xml, (text) => parseEnvelope(contract, { ...query, direction }, text)) };
}

/** Indented, unless that changes what it means, as it does in mixed content. */
function indented(xml: string, read: (xml: string) => unknown): string {
  const formatted = formatXml(xml);
  return isDeepStrictEqual(read(formatted), read(xml)) ? formatted : xml;
}
