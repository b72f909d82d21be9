import { statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { z } from "zod";
import { Failure } from "./failure.js";
import { readJsonOption } from "./input.js";

const CONTRACT_FOLDER = "contract/";

const ConfigFile = z.strictObject({
  $schema: z.string().optional(),
  packageName: z
    .string()
    .max(214)
    .regex(
      /^(@[a-z\d][a-z\d._-]*\/)?[a-z\d][a-z\d._-]*$/,
      "Use a name that npm accepts, such as billing-client or @acme/billing",
    )
    .optional(),
  entries: z.array(z.string().min(1)).optional(),
});

export interface GenerateSettings {
  readonly inputs: readonly string[];
  readonly entries: readonly string[];
  readonly packageName?: string | undefined;
}

/** Joins `soapstone.config.json` with the contracts on the command line, which take the place of its own. */
export async function readConfig(path: string, contracts: readonly string[]): Promise<GenerateSettings> {
  const parsed = ConfigFile.safeParse(await readJsonOption("--config", `@${path}`));
  if (!parsed.success) {
    const issues = parsed.error.issues.map((issue) => ({ path: issue.path.join("."), message: issue.message }));
    throw new Failure("usage", `${path} is no valid configuration. It takes packageName and entries.`, { issues });
  }
  const { packageName, entries = [] } = parsed.data;
  const inBundle = entries.map((entry) =>
    entry.startsWith(CONTRACT_FOLDER) ? entry.slice(CONTRACT_FOLDER.length) : entry,
  );
  if (contracts.length > 0)
    return { inputs: contracts, entries: contracts.every(isCollection) ? inBundle : [], packageName };
  // In a generated package the whole folder is the bundle, so that its files keep their paths.
  if (entries.length > 0 && entries.every((entry) => entry.startsWith(CONTRACT_FOLDER))) {
    return { inputs: [join(dirname(path), CONTRACT_FOLDER)], entries: inBundle, packageName };
  }
  return { inputs: entries.map((entry) => resolve(dirname(path), entry)), entries: [], packageName };
}

function isCollection(input: string): boolean {
  return /\.zip$/i.test(input) || statSync(input, { throwIfNoEntry: false })?.isDirectory() === true;
}
