import { isDeepStrictEqual } from "node:util";
import type { z } from "zod";
import { operationSignatures } from "../../../compiler/emit/signature.js";
import { toJson } from "../../../runtime/codec/json.js";
import type { ElementDeclaration } from "../../../runtime/descriptors/schema.js";
import { SoapstoneError, ValidationError } from "../../../runtime/errors.js";
import { formatXml } from "../../../runtime/xml/format.js";
import type { Contract } from "../../../tools/contract.js";
import { buildEnvelope, parseEnvelope } from "../../../tools/envelope.js";
import { type SampleOptions, sampleValue } from "../../../tools/sample/sample.js";
import type { sampleQuery } from "../../api/requests.js";
import type { ElementSample, MessageSample, OperationChoice, OperationView } from "../../api/views.js";
import { addressOn } from "../../examples/catalogue.js";
import { Problem } from "../../problem.js";

/** Many contracts make every member optional, so the minimal request would be empty. */
const PREFILL_DEPTH = 2;

const signatures = new WeakMap<Contract, ReturnType<typeof operationSignatures>>();

export function sample(contract: Contract, query: z.infer<typeof sampleQuery>): ElementSample | MessageSample {
  const { element: name, operation = "", response, full, ...place } = query;
  if (name === undefined)
    return sampleMessage(contract, { ...place, operation }, response ? "output" : "input", { full });
  const { element, value } = contract.sample(name, { full });
  const xml = indented(contract.encode({ element, value }), (text) => contract.decode(text));
  return { element, value: toJson(value), xml };
}

export function describeOperation(
  contract: Contract,
  { full, origin, ...choice }: OperationChoice & { full: boolean; origin: string },
): OperationView {
  const { service, port, operation } = contract.findOperation(choice);
  const { name, key = name, documentation, soapAction, output, faults = [] } = operation;
  const signatureOf = signatures.get(contract) ?? operationSignatures(contract.descriptor);
  signatures.set(contract, signatureOf);
  return {
    service: service.name,
    port: port.name,
    name,
    key,
    signature: signatureOf(service, operation),
    soapVersion: port.soapVersion,
    oneWay: output === undefined,
    faults: faults.map((fault) => fault.name),
    ...(documentation && { documentation }),
    ...(soapAction !== undefined && { soapAction }),
    ...(port.address && { endpoint: addressOn(origin, service.namespace, port.address) }),
    sample: prefilled(contract, choice, full),
  };
}

function prefilled(contract: Contract, choice: OperationChoice, full: boolean): OperationView["sample"] {
  try {
    return sampleMessage(contract, choice, "input", full ? { full } : { depth: PREFILL_DEPTH });
  } catch (error) {
    if (!(error instanceof SoapstoneError)) throw error;
    const { xml } = buildEnvelope(contract, { ...choice, data: {} });
    return { data: {}, soapHeaders: {}, xml: formatXml(xml), problem: error.message };
  }
}

function sampleMessage(
  contract: Contract,
  choice: OperationChoice,
  direction: "input" | "output",
  options: SampleOptions,
): MessageSample {
  const message = contract.findOperation(choice).operation[direction];
  if (!message) throw new Problem(422, "usage", `${choice.operation} is one-way, so it has no response.`);
  const sampleOf = (element: ElementDeclaration): unknown => toJson(sampleValue(contract.schema, element, options));
  const data = sampleOf(message.element);
  const soapHeaders = Object.fromEntries((message.headers ?? []).map(({ key, element }) => [key, sampleOf(element)]));
  const { xml, issues } = buildEnvelope(contract, { ...choice, direction, data, soapHeaders });
  if (issues.length > 0) throw new ValidationError("The sample", issues);
  return { data, soapHeaders, xml: indented(xml, (text) => parseEnvelope(contract, { ...choice, direction }, text)) };
}

/** Indented, unless that changes what it means, as it does in mixed content. */
function indented(xml: string, read: (xml: string) => unknown): string {
  const formatted = formatXml(xml);
  return isDeepStrictEqual(read(formatted), read(xml)) ? formatted : xml;
}
