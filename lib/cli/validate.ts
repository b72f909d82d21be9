import type { Command } from "commander";
import { type ContractFlags, contractCommand, schemaOption, usableContract } from "./support/contract.js";
import { EXIT } from "./support/failure.js";
import { count, formatProblem, type Problem, printJson, printLines } from "./support/output.js";

interface Flags extends ContractFlags {
  readonly schema: string[];
}

interface Verdict {
  readonly file: string;
  readonly valid: boolean;
  readonly issues: readonly Problem[];
}

export function registerValidate(program: Command): void {
  contractCommand(program, "validate", "check XML documents or whole SOAP envelopes against a contract")
    .argument("<file...>", "XML files, or - for standard input")
    .addOption(schemaOption())
    .action(validate);
}

async function validate(paths: string[], flags: Flags): Promise<void> {
  const { inputName, readInput } = await import("./support/input.js");
  const contract = await usableContract(flags.schema, flags);
  const verdicts: Verdict[] = [];
  for (const path of paths) {
    const file = inputName(path);
    const { valid, issues } = contract.validate(await readInput(path));
    verdicts.push({ file, valid, issues: issues.map((issue) => ({ file, ...issue })) });
  }
  const valid = verdicts.every((verdict) => verdict.valid);
  if (!valid) process.exitCode = EXIT.no;
  if (flags.json) {
    const files = verdicts.map(({ file, valid }) => ({ file, valid }));
    printJson({ valid, files, issues: verdicts.flatMap(({ issues }) => issues) });
  } else {
    printLines(verdicts.flatMap(describe));
  }
}

function describe({ file, valid, issues }: Verdict): string[] {
  return [...issues.map(formatProblem), `${file}: ${valid ? "valid" : `invalid, ${count(issues.length, "problem")}`}`];
}
