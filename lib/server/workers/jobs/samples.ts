import type { z } from "zod";
import { operationSignatures } from "../../../compiler/emit/signature.js";
import { SoapstoneError } from "../../../runtime/errors.js";
import { formatXml } from "../../../runtime/xml/format.js";
import type { Contract } from "../../../tools/contract.js";
import { buildEnvelope } from "../../../tools/envelope.js";
import { sampleDocument, sampleMessage } from "../../../tools/sample-xml.js";
import type { sampleQuery } from "../../api/requests.js";
import type { ElementSample, MessageSample, OperationChoice, OperationView } from "../../api/views.js";
import { addressOn } from "../../examples/catalogue.js";

/** Many contracts make every member optional, so the minimal request would be empty. */
const PREFILL_DEPTH = 2;

const signatures = new WeakMap<Contract, ReturnType<typeof operationSignatures>>();

export function sample(contract: Contract, query: z.infer<typeof sampleQuery>): ElementSample | MessageSample {
  const { element: name, operation = "", response, full, ...place } = query;
  if (name === undefined)
    return sampleMessage(contract, { ...place, operation }, response ? "output" : "input", { full });
  return sampleDocument(contract, name, { full });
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
