import { type Command, InvalidArgumentError } from "commander";
import { collect } from "./support/contract.js";
import { parseHttpUrl } from "./support/transport-flags.js";

export interface TestFlags {
  readonly env?: string;
  readonly var?: Readonly<Record<string, string>>;
  readonly endpoint?: string;
  readonly contract?: readonly string[];
  readonly fetchImports?: boolean;
  readonly junit?: string;
  readonly json?: boolean;
  readonly verbose?: boolean;
}

export function registerTest(program: Command): void {
  program
    .command("test")
    .description("run the checks that a project exported")
    .argument("<checks.json>", "the exported file, or - for standard input")
    .option("-e, --env <name>", "one of the file's environments")
    .option("--var <name=value>", "a variable, which wins over the environment's; may be repeated", parseVariable)
    .option("--endpoint <url>", "in place of every request's address", parseHttpUrl)
    .option("--contract <contract>", "in place of the contract in the file; may be repeated", collect)
    .option("--fetch-imports", "fetch the imports by URL that no local file answers")
    .option("--junit <file>", "also write a JUnit report")
    .option("--json", "print one JSON value and nothing else")
    .option("-v, --verbose", "print the exchange of each check that did not pass")
    .addHelpText("after", "\nThe secret called api-key is read from the variable SOAPSTONE_SECRET_API_KEY, and so on.")
    .action(async (path: string, flags: TestFlags) => (await import("./support/run-checks.js")).runFile(path, flags));
}

function parseVariable(text: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const [, name, value = ""] = /^([A-Za-z_][\w.-]*)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Write it as name=value.");
  return { ...earlier, [name]: value };
}
