import { writeFile } from "node:fs/promises";
import type { Command } from "commander";
import { type ContractFlags, contractCommand, usableContract } from "./support/contract.js";
import { Failure } from "./support/failure.js";
import { printJson, printNotes } from "./support/output.js";

interface Flags extends ContractFlags {
  readonly service?: string;
  readonly portName?: string;
  readonly serverUrl?: string;
  readonly out?: string;
}

export function registerOpenApi(program: Command): void {
  contractCommand(program, "openapi", "print an OpenAPI 3.1 description of a service's JSON gateway")
    .argument("<contract>", "a file, folder, zip or URL")
    .option("--service <name>", "by default the first")
    .option("--port-name <name>", "only that port's operations")
    .option("--server-url <url>", "where the gateway runs")
    .option("--out <file>", "write it to a file")
    .action(openApi);
}

async function openApi(input: string, flags: Flags): Promise<void> {
  const { service, portName: port, serverUrl, out } = flags;
  const { describeService } = await import("../tools/openapi/openapi.js");
  const contract = await usableContract([input], flags);
  const document = describeService(contract, { service, port, serverUrl });
  if (contract.services.length > 1 && service === undefined) {
    printNotes([`This describes ${document.info.title}. The contract has other services: choose with --service.`]);
  }
  if (out === undefined) return printJson(document);
  await writeFile(out, `${JSON.stringify(document, undefined, 2)}\n`).catch((error: Error) => {
    throw new Failure("usage", `${out} cannot be written: ${error.message}`);
  });
  if (flags.json) printJson({ out });
}
