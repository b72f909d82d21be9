import { type Command, Option } from "commander";
import type { SourceFile } from "../../compiler/bundle/bundle.js";
import type { Contract } from "../../tools/contract.js";
import { Failure } from "./failure.js";
import { count } from "./output.js";
import { contractSources } from "./sources.js";
import { addTransportFlags, type TransportFlags } from "./transport-flags.js";

export interface ContractFlags extends TransportFlags {
  readonly fetchImports?: boolean;
  readonly json?: boolean;
}

/** A command that reads a contract. Its own options go between these and the description. */
export function contractCommand(program: Command, name: string, description: string): Command {
  const command = program
    .command(name)
    .description(description)
    .option("--fetch-imports", "fetch the imports by URL that no local file answers")
    .option("--json", "print one JSON value and nothing else");
  return addTransportFlags(command);
}

export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function schemaOption(): Option {
  return new Option("--schema <contract>", "a WSDL or XSD file, folder, zip or URL; may be repeated")
    .argParser(collect)
    .makeOptionMandatory();
}

export async function compileContract(
  inputs: readonly (string | SourceFile)[],
  flags: ContractFlags,
  entries: readonly string[] = [],
): Promise<Contract> {
  const { compile } = await import("../../tools/contract.js");
  const { files, options } = await contractSources(inputs, flags);
  return compile(files, { ...options, entries });
}

/** Ends the command where the contract has errors, since any answer from it could be wrong. */
export async function usableContract(
  inputs: readonly (string | SourceFile)[],
  flags: ContractFlags,
  entries?: readonly string[],
): Promise<Contract> {
  return requireUsable(await compileContract(inputs, flags, entries));
}

export function requireUsable(contract: Contract): Contract {
  const { diagnostics } = contract;
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  if (errors > 0)
    throw new Failure("contract", `The contract cannot be used: it has ${count(errors, "error")}.`, { diagnostics });
  return contract;
}
