import { type Command, InvalidArgumentError, Option } from "commander";
import type { ElementDeclaration } from "../runtime/descriptors/schema.js";
import type { Contract } from "../tools/contract.js";
import type { SampleOptions } from "../tools/sample/sample.js";
import { type ContractFlags, contractCommand, usableContract } from "./support/contract.js";
import { Failure } from "./support/failure.js";
import { printDocument, printJson } from "./support/output.js";

interface Flags extends ContractFlags {
  readonly operation?: string;
  readonly response?: boolean;
  readonly element?: string;
  readonly service?: string;
  readonly portName?: string;
  readonly full?: boolean;
  readonly depth?: number;
}

export function registerSample(program: Command): void {
  const element = new Option("--element <name>", "a global element: {namespace}local, or a local name that is unique");
  contractCommand(program, "sample", "print a valid example as XML, or with --json as call and convert take it")
    .argument("<contract>", "a file, folder, zip or URL")
    .option("--operation <name>", "its request, as a SOAP envelope")
    .option("--response", "the operation's response instead")
    .option("--service <name>", "by default the first that has the operation")
    .option("--port-name <name>", "by default the first that has the operation")
    .addOption(element.conflicts(["operation", "response", "service", "portName"]))
    .option("--full", "with the optional members too")
    .option("--depth <levels>", "how deep --full adds optional members", parseDepth)
    .action(sample);
}

async function sample(input: string, flags: Flags): Promise<void> {
  const { operation, element, full = false, depth } = flags;
  const options: SampleOptions = depth === undefined ? { full } : { full: true, depth };
  if (element !== undefined) await sampleElement(await usableContract([input], flags), element, options, flags);
  else if (operation !== undefined)
    await sampleMessage(await usableContract([input], flags), operation, options, flags);
  else throw new Failure("usage", "Give --operation NAME or --element NAME. The inspect command lists both.");
}

async function sampleElement(contract: Contract, name: string, options: SampleOptions, flags: Flags): Promise<void> {
  const { toJson } = await import("../runtime/codec/json.js");
  const { element, value } = contract.sample(name, options);
  if (flags.json) printJson({ element, value: toJson(value) });
  else await printXml(contract.encode({ element, value }));
}

async function sampleMessage(contract: Contract, name: string, options: SampleOptions, flags: Flags): Promise<void> {
  const { toJson } = await import("../runtime/codec/json.js");
  const { sampleValue } = await import("../tools/sample/sample.js");
  const target = { operation: name, service: flags.service, port: flags.portName };
  const direction = flags.response ? "output" : "input";
  const message = contract.findOperation(target).operation[direction];
  if (!message) throw new Failure("usage", `${name} is one-way, so it has no response. Leave out --response.`);
  const sampleOf = (element: ElementDeclaration): unknown => toJson(sampleValue(contract.schema, element, options));
  const data = sampleOf(message.element);
  if (flags.json) {
    printJson(data);
    return;
  }
  const { buildEnvelope } = await import("../tools/envelope.js");
  const soapHeaders = Object.fromEntries((message.headers ?? []).map(({ key, element }) => [key, sampleOf(element)]));
  const { xml, issues } = buildEnvelope(contract, { ...target, direction, data, soapHeaders });
  if (issues.length > 0) throw new Failure("sample", `No valid example of ${name} could be made.`, { issues });
  await printXml(xml);
}

async function printXml(xml: string): Promise<void> {
  const { formatXml } = await import("../runtime/xml/format.js");
  printDocument(formatXml(xml));
}

function parseDepth(text: string): number {
  if (/^\d{1,2}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 0 to 99.");
}
