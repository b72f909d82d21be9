import { resolve } from "node:path";
import { type Command, Option } from "commander";
import type { Diagnostic } from "../compiler/diagnostic.js";
import type { PackageFiles } from "../compiler/emit/emit-package.js";
import type { GenerateSettings } from "./support/config.js";
import { type ContractFlags, compileContract, contractCommand, requireUsable } from "./support/contract.js";
import { EXIT, Failure, reportFailure } from "./support/failure.js";
import type { Plan } from "./support/out-folder.js";
import { count, formatDiagnostic, printJson, printLines, printNotes } from "./support/output.js";
import type { Watcher } from "./support/watch.js";

interface Flags extends ContractFlags {
  readonly out: string;
  readonly config?: string;
  readonly check?: boolean;
  readonly verify?: boolean;
  readonly force?: boolean;
  readonly watch?: boolean;
}

export function registerGenerate(program: Command): void {
  contractCommand(program, "generate", "write a TypeScript package with the contract's types and clients")
    .argument("[contract...]", "files, folders, zips or URLs; by default the entries of --config")
    .requiredOption("-o, --out <folder>", "where the package goes")
    .option("--config <file>", "a soapstone.config.json, with the binding options")
    .option("--check", "write nothing, and exit with 1 if the folder is out of date")
    .option("--verify", "type-check the package, and exit with 1 if that fails")
    .option("--force", "overwrite files that Soapstone did not write")
    .addOption(new Option("--watch", "generate again whenever a file changes").conflicts(["check", "json"]))
    .action((contracts: string[], flags: Flags) => (flags.watch ? watch : generate)(contracts, flags));
}

/** Until the process is stopped. A run that fails leaves the last good package as it is. */
async function watch(contracts: string[], flags: Flags): Promise<void> {
  if (contracts.includes("-") || (contracts.every((input) => /^https?:/i.test(input)) && !flags.config)) {
    throw new Failure("usage", "--watch needs files to watch. Name a contract on this disk, or a --config file.");
  }
  const watcher = new (await import("./support/watch.js")).Watcher();
  if (flags.config) watcher.add(flags.config);
  for (;;) {
    await generate(contracts, flags, watcher).catch((error: unknown) => reportFailure(error, false));
    printLines(["Watching for changes. Press Ctrl+C to stop."]);
    await watcher.changed();
  }
}

async function generate(contracts: string[], flags: Flags, watcher?: Watcher): Promise<void> {
  const { out, check = false } = flags;
  const { inputs, entries, options = {} } = await settingsOf(contracts, flags);
  watcher?.addInputs(inputs);
  const contract = await compileContract(inputs, flags, entries);
  watcher?.addImports(
    inputs,
    contract.files.map(({ path }) => path),
  );
  // The path in `$schema` holds only where the file stays.
  const staysInPlace = flags.config !== undefined && resolve(flags.config) === resolve(out, "soapstone.config.json");
  const { $schema: _, ...movable } = options;
  const files = requireUsable(contract).generate(staysInPlace ? options : movable);
  const { applyPlan, planOutput } = await import("./support/out-folder.js");
  const plan = planOutput(out, files, inputs);
  if (!check) {
    if (plan.foreign.length > 0 && !flags.force) {
      const names = plan.foreign.slice(0, 5).join(", ");
      throw new Failure(
        "usage",
        `${out} has files that Soapstone did not write (${names}). Choose another folder, or add --force to overwrite them.`,
      );
    }
    applyPlan(out, files, plan);
  }

  const typeErrors = flags.verify ? await verify(files) : [];
  const upToDate = !check || plan.write.length + plan.remove.length === 0;
  const diagnostics = [...typeErrors, ...contract.diagnostics];
  if (!upToDate || typeErrors.length > 0) process.exitCode = EXIT.no;
  if (flags.json) {
    const verified = flags.verify && typeErrors.length === 0;
    printJson({
      out,
      upToDate,
      verified,
      files: [...files.keys()],
      changed: plan.write,
      removed: plan.remove,
      diagnostics,
    });
    return;
  }
  printNotes(diagnostics.map(formatDiagnostic));
  printLines(check ? describeCheck(out, plan) : [describeRun(out, files, plan)]);
  if (flags.verify)
    printLines([
      typeErrors.length === 0
        ? "The package type-checks."
        : `The package has ${count(typeErrors.length, "type error")}.`,
    ]);
}

async function settingsOf(contracts: readonly string[], { config }: Flags): Promise<GenerateSettings> {
  const settings =
    config === undefined
      ? { inputs: contracts, entries: [] }
      : await (await import("./support/config.js")).readConfig(config, contracts);
  if (settings.inputs.length === 0) throw new Failure("usage", "Name a contract, or a --config file that has entries.");
  return settings;
}

async function verify(files: PackageFiles): Promise<Diagnostic[]> {
  const { verifyPackage } = await import("../compiler/emit/verify.js");
  return verifyPackage(files);
}

function describeRun(out: string, files: PackageFiles, { write, remove }: Plan): string {
  return `Generated ${count(files.size, "file")} in ${out}: ${write.length} written, ${remove.length} removed.`;
}

function describeCheck(out: string, { write, remove }: Plan): string[] {
  if (write.length + remove.length === 0) return [`${out} is up to date.`];
  return [
    ...write.map((path) => `would write  ${path}`),
    ...remove.map((path) => `would remove ${path}`),
    `${out} is out of date. Run the command without --check.`,
  ];
}
