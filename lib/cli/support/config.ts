import { statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { OptionsError, parseOptions } from "../../compiler/options/parse.js";
import type { ConfigFile } from "../../compiler/options/schema.js";
import { Failure } from "./failure.js";
import { readJsonOption } from "./input.js";

const CONTRACT_FOLDER = "contract/";

export interface GenerateSettings {
  readonly inputs: readonly string[];
  readonly entries: readonly string[];
  readonly options?: ConfigFile;
}

/** Joins `soapstone.config.json` with the contracts on the command line, which take the place of its own. */
export async function readConfig(path: string, contracts: readonly string[]): Promise<GenerateSettings> {
  const { entries = [], ...options } = parseConfig(path, await readJsonOption("--config", `@${path}`));
  const inBundle = entries.map((entry) =>
    entry.startsWith(CONTRACT_FOLDER) ? entry.slice(CONTRACT_FOLDER.length) : entry,
  );
  if (contracts.length > 0)
    return { inputs: contracts, entries: contracts.every(isCollection) ? inBundle : [], options };
  // In a generated package the whole folder is the bundle, so that its files keep their paths.
  if (entries.length > 0 && entries.every((entry) => entry.startsWith(CONTRACT_FOLDER))) {
    return { inputs: [join(dirname(path), CONTRACT_FOLDER)], entries: inBundle, options };
  }
  return { inputs: entries.map((entry) => resolve(dirname(path), entry)), entries: [], options };
}

function parseConfig(path: string, json: unknown): ConfigFile {
  try {
    return parseOptions(json);
  } catch (error) {
    if (!(error instanceof OptionsError)) throw error;
    throw new Failure("usage", `${path} is no valid configuration.`, { issues: error.issues });
  }
}

function isCollection(input: string): boolean {
  return /\.zip$/i.test(input) || statSync(input, { throwIfNoEntry: false })?.isDirectory() === true;
}
