import { type Command, InvalidArgumentError, Option } from "commander";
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
    .option("--depth <levels>", "with the optional members, down to that level", parseDepth)
    .action(sample);
}

async function sample(input: string, flags: Flags): Promise<void> {
  const { operation, element, service, portName: port, full = false, depth } = flags;
  const name = element ?? operation;
  if (name === undefined)
    throw new Failure("usage", "Give --operation NAME or --element NAME. The inspect command lists both.");
  const { sampleDocument, sampleMessage } = await import("../tools/sample-xml.js");
  const contract = await usableContract([input], flags);
  const options = depth === undefined ? { full } : { depth };
  const direction = flags.response ? "output" : "input";
  const { xml, ...json } =
    element === undefined
      ? sampleMessage(contract, { operation: name, service, port }, direction, options)
      : sampleDocument(contract, name, options);
  if (flags.json) printJson("data" in json ? json.data : json);
  else printDocument(xml);
}

function parseDepth(text: string): number {
  if (/^\d{1,2}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 0 to 99.");
}
