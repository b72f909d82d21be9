import type { Command } from "commander";
import { addRemoteFlags } from "./remote/flags.js";
import type { Pushed, PushFlags } from "./remote/push-project.js";
import { contractCommand } from "./support/contract.js";
import { formatDiagnostic, printJson, printLines, printNotes } from "./support/output.js";

export function registerPush(program: Command): void {
  addRemoteFlags(contractCommand(program, "push", "send a contract to a server, as a new project or a new revision"))
    .argument("[contract...]", "files, folders, zips or URLs, or an export; by default the entries of --config")
    .option("--project <project>", "the project to add a revision to: its id, its address or a share link")
    .option("--name <name>", "the project's name")
    .option(
      "--config <file>",
      "the binding options; by default a soapstone.config.json in the contract's or this folder",
    )
    .option("--no-config", "leave the binding options alone")
    .option("--allow-errors", "send a contract that has errors")
    .action(run);
}

async function run(contracts: string[], flags: PushFlags): Promise<void> {
  const { pushProject } = await import("./remote/push-project.js");
  const pushed = await pushProject(contracts, flags);
  if (flags.json) return printJson(pushed);
  printNotes(pushed.diagnostics.map(formatDiagnostic));
  printLines([describe(pushed), pushed.url]);
}

function describe({ name, revision, created, changed, optionsChanged }: Pushed): string {
  if (created) return `Made the project ${name}${optionsChanged ? ", with binding options" : ""}.`;
  const files = changed
    ? `Pushed revision ${revision} of ${name}.`
    : `${name} has these files, as revision ${revision}.`;
  return optionsChanged ? `${files} Its binding options were replaced.` : files;
}
