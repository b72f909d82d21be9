import { Command, InvalidArgumentError, Option } from "commander";
import { addRemoteFlags } from "./remote/flags.js";
import type { PullFlags } from "./remote/pull-project.js";
import { count, printJson, printLines } from "./support/output.js";
import { addTransportFlags } from "./support/transport-flags.js";

/** The others carry credentials for a service. */
const CONNECTION = /^(timeout|cacert|ca-native|proxy|noproxy)/;

export function registerPull(program: Command): void {
  const command = program
    .command("pull")
    .description("fetch a project's contract, bindings or export from a server")
    .argument("<project>", "its id, its address or a share link")
    .requiredOption("-o, --out <folder>", "where the files go")
    .option("--bindings", "the TypeScript package, in place of the contract alone")
    .addOption(new Option("--export", "the whole project, as one zip").conflicts(["bindings", "revision"]))
    .option("--revision <number>", "an earlier revision", parseRevision)
    .option("--force", "overwrite files that you wrote or changed")
    .option("--json", "print one JSON value and nothing else");
  for (const option of addTransportFlags(new Command()).options) {
    if (CONNECTION.test(option.name())) command.addOption(option);
  }
  addRemoteFlags(command).action(run);
}

function parseRevision(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a revision's number, from 1.");
}

async function run(project: string, flags: PullFlags): Promise<void> {
  const { pullProject } = await import("./remote/pull-project.js");
  const pulled = await pullProject(project, flags);
  if (flags.json) return printJson(pulled);
  const { name, revision, out, files, changed, removed } = pulled;
  const outcome = `${count(files.length, "file")}, ${changed.length} written, ${removed.length} removed`;
  printLines([
    flags.export
      ? `Exported ${name} to ${out}, as ${files[0]}.`
      : `Pulled revision ${revision} of ${name} into ${out}: ${outcome}.`,
  ]);
}
