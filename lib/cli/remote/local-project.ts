import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import type { SourceFile } from "../../compiler/bundle/bundle.js";
import { loadBundle } from "../../compiler/bundle/load.js";
import { urlOf } from "../../compiler/bundle/location.js";
import { unpackFiles } from "../../compiler/bundle/unpack.js";
import { Diagnostics } from "../../compiler/diagnostic.js";
import { applyOptions } from "../../compiler/options/apply.js";
import type { BindingOptions } from "../../compiler/options/schema.js";
import type { Sources } from "../../server/storage/revisions.js";
import type { Contract } from "../../tools/contract.js";
import { type GenerateSettings, readConfig } from "../support/config.js";
import { type ContractFlags, compileContract, requireUsable } from "../support/contract.js";
import { Failure } from "../support/failure.js";
import { RECORD } from "../support/out-folder.js";
import { CONFIG } from "./write-pulled.js";

export interface LocalFlags extends ContractFlags {
  /** False for --no-config. */
  readonly config?: string | false;
  readonly allowErrors?: boolean;
}

export interface LocalProject extends Sources {
  readonly name: string;
  readonly sourceUrl: string | undefined;
  /** Undefined where there is no configuration, so that a project keeps its own. */
  readonly options: BindingOptions | undefined;
}

/** What a command line stands for, checked as far as can be before anything is sent. */
export async function readLocalProject(contracts: readonly string[], flags: LocalFlags): Promise<LocalProject> {
  const { inputs, entries, options: config } = await settingsOf(contracts, flags.config);
  const [only = ""] = inputs.length === 1 ? inputs : [];
  const whole = wholeBundle(only);
  const contract = await compileContract(whole ?? inputs, flags, entries);
  if (!flags.allowErrors || contract.entries.length === 0) requireUsable(contract);
  const { $schema: _, ...options } = config ?? {};
  const paths = contract.files.map(({ path }) => path);
  if (config) applyOptions(contract.descriptor, paths, options);

  const files = whole ? [...whole, ...contract.files.filter(({ url }) => url)] : contract.files;
  return {
    files,
    entries: await entriesToState(contract, files),
    name: contract.descriptor.services[0]?.name || basename(contract.entries[0] ?? "").replace(/(?<=.)\.\w*$/, ""),
    sourceUrl: /^https?:/i.test(only) ? urlOf(only) : undefined,
    options: config && options,
  };
}

async function settingsOf(contracts: readonly string[], given: LocalFlags["config"]): Promise<GenerateSettings> {
  const own = contracts.length === 1 ? [join(contracts[0] ?? "", CONFIG)] : [];
  const path = given ?? [...own, CONFIG].find((candidate) => existsSync(candidate));
  // A folder that holds its configuration, as a pulled or generated one does, stands for that file's entries.
  const described = path && own.includes(path) ? await readConfig(path, []) : undefined;
  if (described?.inputs.length) return described;
  const settings = path ? await readConfig(path, contracts) : { inputs: contracts, entries: [] };
  if (settings.inputs.length === 0) throw new Failure("usage", "Name a contract, or a --config file that has entries.");
  return settings;
}

/** A zip and a pulled `contract` folder go whole. Any other folder may hold what is nobody else's business. */
function wholeBundle(input: string): SourceFile[] | undefined {
  const found = statSync(input, { throwIfNoEntry: false });
  if (found?.isFile() && /\.zip$/i.test(input))
    return unpackFiles([{ path: basename(input), bytes: readFileSync(input) }]);
  if (!found?.isDirectory() || basename(input) !== "contract" || !existsSync(join(dirname(input), RECORD))) return;
  const paths = readdirSync(input, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  const files = paths.map((path) => ({ path: relative(input, path), bytes: readFileSync(path) }));
  return unpackFiles(files.filter(({ path }) => !/(^|[\\/])\./.test(path)));
}

/** None where the server would choose the same, so that a WSDL added there later counts too. */
async function entriesToState({ entries }: Contract, files: readonly SourceFile[]): Promise<readonly string[]> {
  const chosen = (await loadBundle(files, {}, new Diagnostics())).entries;
  return `${chosen}` === `${entries}` ? [] : entries;
}
