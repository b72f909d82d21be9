import type { Command } from "commander";
import { type ContractFlags, collect, contractCommand } from "./support/contract.js";
import { EXIT, Failure } from "./support/failure.js";
import { count, formatDiagnostic, printJson, printLines } from "./support/output.js";
import { contractSources } from "./support/sources.js";

interface LintFlags extends ContractFlags {
  readonly disable?: readonly string[];
}

export function registerLint(program: Command): void {
  contractCommand(program, "lint", "hold a contract to XML Schema 1.0, WSDL and the WS-I Basic Profile")
    .argument("<contract...>", "files, folders, zips or URLs")
    .option(
      "--disable <rules>",
      "rules or groups (xsd, wsdl, ws-i) to switch off, with commas; may be repeated",
      collect,
    )
    .action(run);
}

async function run(inputs: string[], flags: LintFlags): Promise<void> {
  const { lint } = await import("../tools/lint/lint.js");
  const disable = (flags.disable ?? []).flatMap((list) => list.match(/[^\s,]+/g) ?? []);
  const { files, options } = await contractSources(inputs, flags);
  const { readable, errors, warnings, diagnostics } = await lint(files, { ...options, disable });
  if (!readable) throw new Failure("contract", "No WSDL or schema could be read.", { diagnostics });
  if (errors > 0) process.exitCode = EXIT.no;
  if (flags.json) return printJson({ errors, warnings, diagnostics });
  const total = diagnostics.length > 0 ? `\n${count(errors, "error")}, ${count(warnings, "warning")}` : "No problems";
  printLines([...diagnostics.map(formatDiagnostic), total]);
}
