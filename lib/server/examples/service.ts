import type { SoapVersion } from "../../runtime/descriptors/service.js";
import { SoapstoneError, ValidationError } from "../../runtime/errors.js";
import { type Contract, compile } from "../../tools/contract.js";
import { buildEnvelope, buildFault, parseEnvelope } from "../../tools/envelope.js";
import { Problem } from "../problem.js";
import { displayText } from "../workers/jobs/text.js";
import { findExample } from "./catalogue.js";
import { ExampleFault } from "./fault.js";
import { exampleFiles } from "./files.js";
import { parcels } from "./parcels.js";
import { thermometer } from "./thermometer.js";

/** By operation, on values in JSON form. A request has been validated, so it is what the function declares. */
type Implementation = Readonly<Record<string, (request: never) => unknown>>;

export interface ExampleAnswer {
  readonly status: number;
  readonly contentType: string;
  readonly xml: string;
}

const IMPLEMENTATIONS = new Map<string, Implementation>(Object.entries({ thermometer, parcels }));
const contracts = new Map<string, Contract>();

export async function exampleWsdl({ id, origin }: { id: string; origin: string }): Promise<string> {
  implementationOf(id);
  const [wsdl] = await exampleFiles(findExample(id), origin);
  return new TextDecoder().decode(wsdl?.bytes);
}

export async function answerExample({ id, body }: { id: string; body: Uint8Array }): Promise<ExampleAnswer> {
  const implementation = implementationOf(id);
  const contract = contracts.get(id) ?? (await compile(await exampleFiles(findExample(id))));
  contracts.set(id, contract);
  let target: { operation?: string; soapVersion: SoapVersion } = { soapVersion: "1.1" };
  try {
    const { operation, soapVersion, data, issues } = parseEnvelope(contract, {}, displayText({ bytes: body }));
    target = { operation, soapVersion };
    if (issues.length > 0) throw new ValidationError("The request", issues);
    const result = implementation[operation]?.(data as never);
    const reply = buildEnvelope(contract, { operation, soapVersion, direction: "output", data: result });
    if (reply.issues.length > 0) throw new ValidationError("The reply to it", reply.issues);
    return answer(200, soapVersion, reply.xml);
  } catch (error) {
    if (!(error instanceof ExampleFault || error instanceof SoapstoneError)) throw error;
    const declared = error instanceof ExampleFault ? error.declared : undefined;
    const { xml } = buildFault(contract, { ...target, code: "Client", reason: error.message, ...declared });
    return answer(target.soapVersion === "1.1" ? 500 : 400, target.soapVersion, xml);
  }
}

function implementationOf(id: string): Implementation {
  const implementation = IMPLEMENTATIONS.get(id);
  if (implementation) return implementation;
  throw new Problem(404, "unknown-example", `There is no example service "${id}".`);
}

function answer(status: number, version: SoapVersion, xml: string): ExampleAnswer {
  return { status, contentType: `${version === "1.1" ? "text/xml" : "application/soap+xml"}; charset=utf-8`, xml };
}
