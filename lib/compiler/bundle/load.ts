import type { Diagnostics } from "../diagnostic.js";
import type { Bundle, SourceFile } from "./bundle.js";
import { chooseEntries, type Inputs, strayDiagnostics } from "./entries.js";
import { Crawler, type FetchOptions } from "./fetch.js";
import { gatherInputs } from "./inputs.js";
import { Budget, BundleError } from "./limits.js";
import { Linker } from "./link.js";
import { urlOf } from "./location.js";
import { safePath } from "./paths.js";
import { Pool } from "./pool.js";
import type { Source } from "./source.js";

export interface BundleOptions extends FetchOptions {
  /** The paths to start from, in place of those that would be chosen. */
  readonly entries?: readonly string[];
  /** Fetch the imports by URL that no given file or built-in schema answers. */
  readonly fetchImports?: boolean;
}

const EMPTY_BUNDLE: Bundle = {
  files: [],
  entries: [],
  wsdls: [],
  schemas: [],
  targets: new Map(),
  wsdlTargets: new Map(),
  schemasFor: () => [],
};

/**
 * Reads a contract and follows its imports. A string is the path of a file, folder or zip, or a URL; with none, the disk
 * is never touched. Whatever is wrong with the input becomes a diagnostic.
 */
export async function loadBundle(
  inputs: readonly (string | SourceFile)[],
  options: BundleOptions,
  diagnostics: Diagnostics,
): Promise<Bundle> {
  try {
    return await load(inputs, options, diagnostics);
  } catch (error) {
    report(error, diagnostics);
    return EMPTY_BUNDLE;
  }
}

function report(error: unknown, diagnostics: Diagnostics): void {
  if (!(error instanceof BundleError)) throw error;
  diagnostics.error(error.code, error.message, { file: error.file, line: 1, column: 1 });
}

async function load(
  inputs: readonly (string | SourceFile)[],
  options: BundleOptions,
  diagnostics: Diagnostics,
): Promise<Bundle> {
  const pool = new Pool(new Budget(options.limits));
  const crawler = new Crawler(pool.budget, options, pool.fetchFailures);
  const given = await gatherInputs(inputs, pool, crawler);
  const stated = options.entries?.length ? options.entries.map((entry) => findEntry(entry, given)) : undefined;
  const entries = stated ?? chooseEntries(pool, given);

  // Messages name files from the common root, which is known only once the imports have been followed. Parsing is kept.
  let trial = new Linker(pool, entries, () => {});
  while (options.fetchImports && (await fetchMissing(trial, pool, crawler)))
    trial = new Linker(pool, entries, () => {});
  pool.settle(trial.reached.keys());
  const linker = new Linker(pool, entries, (diagnostic) => diagnostics.add(diagnostic));

  const strays = stated ? [] : strayDiagnostics(given, entries);
  for (const diagnostic of strays) diagnostics.add(diagnostic);
  if (entries.length === 0 && strays.length === 0) {
    const names = inputs.map((input) => (typeof input === "string" ? input : input.path));
    const message = `No WSDL or XSD file was found${names.length > 0 ? ` in ${names.slice(0, 5).join(", ")}` : ""}. Add the contract's files.`;
    throw new BundleError("no-contract", message, names[0] ?? "");
  }
  return toBundle(linker, entries, diagnostics);
}

/** By its path in the bundle, or by a trailing part of it that only one file has. */
function findEntry(entry: string, { named, collections }: Inputs): Source {
  const path = safePath(entry);
  const files = [...new Set([...named, ...collections.flat()])];
  const matches = files.filter(({ file }) => `/${file.path}`.endsWith(`/${path}`));
  const depth = ({ file }: Source): number => file.path.split("/").length;
  const [first, second] = matches.sort((a, b) => depth(a) - depth(b));
  if (first && (!second || depth(first) < depth(second))) return first;
  const problem = first ? "could mean several files" : "is not among the contract's files";
  throw new BundleError(
    "unknown-entry",
    `The entry ${entry} ${problem}. Give its path from the contract's folder.`,
    entry,
  );
}

async function fetchMissing(linker: Linker, pool: Pool, crawler: Crawler): Promise<boolean> {
  const urls = linker.missing.flatMap(
    ({ importer, reference }) => (reference.location && urlOf(reference.location, importer.file.url)) || [],
  );
  const files = await crawler.fetchImports(urls.filter((url) => !pool.hasUrl(url)));
  for (const file of files) pool.addFile(file);
  return files.length > 0;
}

function toBundle(linker: Linker, entries: readonly Source[], diagnostics: Diagnostics): Bundle {
  return {
    // A getter, since `schemasFor` can bring in more.
    get files(): SourceFile[] {
      const used = [...linker.reached.keys()].filter(({ origin }) => origin !== "built-in");
      return used.map((source) => source.export()).sort((a, b) => (a.path < b.path ? -1 : 1));
    },
    entries: [...new Set(entries.map(({ name }) => name))],
    wsdls: [...linker.wsdls],
    schemas: [...linker.schemas],
    targets: linker.targets,
    wsdlTargets: linker.wsdlTargets,
    schemasFor(namespace: string): ReturnType<Bundle["schemasFor"]> {
      try {
        return linker.schemasFor(namespace);
      } catch (error) {
        report(error, diagnostics);
        return [];
      }
    },
  };
}
