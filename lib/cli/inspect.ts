import type { Command } from "commander";
import type { InspectedOperation, InspectedService, Inspection } from "../tools/inspect.js";
import { type ContractFlags, compileContract, contractCommand } from "./support/contract.js";
import { EXIT } from "./support/failure.js";
import { count, formatDiagnostic, printJson, printLines } from "./support/output.js";

const SUMMARY_LENGTH = 110;

export function registerInspect(program: Command): void {
  contractCommand(program, "inspect", "list the services, ports, operations and problems of a contract")
    .argument("<contract...>", "files, folders, zips or URLs")
    .action(inspect);
}

async function inspect(inputs: string[], flags: ContractFlags): Promise<void> {
  const { inspectContract } = await import("../tools/inspect.js");
  const inspection = inspectContract(await compileContract(inputs, flags));
  if (inspection.diagnostics.some(({ severity }) => severity === "error")) process.exitCode = EXIT.unusable;
  if (flags.json) printJson(inspection);
  else printLines(describe(inspection));
}

function describe({ services, operations, elements, files, diagnostics }: Inspection): string[] {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const sections = [
    ...services.map(describeService),
    services.length === 0 && elements.length > 0 ? ["Elements", ...elements.map((name) => `  ${name}`)] : [],
    diagnostics.map(formatDiagnostic),
  ];
  const totals = [
    count(files.length, "file"),
    count(operations.length, "operation"),
    count(elements.length, "element"),
    count(errors, "error"),
    count(diagnostics.length - errors, "warning"),
  ];
  return [...sections.flatMap((lines) => (lines.length > 0 ? [...lines, ""] : [])), totals.join(", ")];
}

function describeService({ name, documentation, ports }: InspectedService): string[] {
  const listings = ports.map(({ operations }) => operations.flatMap(describeOperation).join("\n"));
  return [
    `Service ${name}`,
    ...summary(documentation, "  "),
    ...ports.flatMap((port, index) => {
      const listing = listings[index] ?? "";
      const first = ports[listings.indexOf(listing)];
      return [
        `  Port ${port.name}, SOAP ${port.soapVersion}, ${port.address ?? "no address"}`,
        ...port.policy.map((sentence) => `    Policy: ${sentence}`),
        first === port ? listing : `    The same operations as ${first?.name}`,
      ];
    }),
  ];
}

function describeOperation({ signature, documentation, requestHeaders, faults }: InspectedOperation): string[] {
  const list = (label: string, names: readonly string[]): string[] =>
    names.length > 0 ? [`      ${label}: ${names.join(", ")}`] : [];
  return [
    `    ${signature}`,
    ...summary(documentation, "      "),
    ...list("Headers", requestHeaders),
    ...list("Faults", faults),
  ];
}

function summary(documentation: string | undefined, indent: string): string[] {
  const text = documentation?.replace(/\s+/g, " ").trim();
  if (!text) return [];
  return [indent + (text.length > SUMMARY_LENGTH ? `${text.slice(0, SUMMARY_LENGTH - 1)}…` : text)];
}
