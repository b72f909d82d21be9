import { posix } from "node:path";
import type { SourceFile } from "./bundle.js";
import { absolutePath, listFolder, mayBeContract, readBytes, stat } from "./disk.js";
import type { Inputs } from "./entries.js";
import type { Crawler } from "./fetch.js";
import { Budget, BundleError } from "./limits.js";
import { isHttpUrl } from "./location.js";
import type { Pool } from "./pool.js";
import type { Source } from "./source.js";
import { isArchive, unpackWithin } from "./unpack.js";

/** Puts the files, folders, zips and URLs that were given into the pool. */
export async function gatherInputs(
  inputs: readonly (string | SourceFile)[],
  pool: Pool,
  crawler: Crawler,
): Promise<Inputs> {
  const named: Source[] = [];
  const collections: Source[][] = [];
  const zips: SourceFile[] = [];
  const unpack = (files: readonly SourceFile[]): Source[] =>
    unpackWithin(files, pool.budget).map((file) => pool.addFile(file));

  collections.push(unpack(inputs.filter((input) => typeof input !== "string")));
  for (const input of inputs.filter((input) => typeof input === "string")) {
    if (isHttpUrl(input)) {
      const { files, entries } = await crawler.fetchEntry(input);
      const sources = files.map((file) => pool.addFile(file));
      if (entries.length === 0) collections.push(sources);
      else named.push(...sources.slice(0, 1));
      continue;
    }
    const path = absolutePath(input);
    const stats = stat(path);
    if (!stats)
      throw new BundleError(
        "file-not-found",
        `${input} does not exist. Give the path of a file, folder or zip, or a URL.`,
        input,
      );
    if (stats.isDirectory()) {
      const { sources, archives } = readFolder(input, path, pool);
      collections.push(sources);
      zips.push(...archives);
      continue;
    }
    if (!stats.isFile() && !stats.isFIFO())
      throw new BundleError("unreadable-file", `${input} is not a regular file.`, input);
    const file = readWithinLimit(path, pool);
    if (isArchive(file) || /\.zip$/i.test(path)) {
      zips.push(file);
    } else {
      pool.addFolder(posix.dirname(path), stats.isFile());
      named.push(pool.addDiskFile(path, file.bytes));
    }
  }
  collections.push(unpack(zips));
  return { named, collections };
}

function readWithinLimit(path: string, pool: Pool): SourceFile {
  const name = posix.basename(path);
  new Budget(pool.budget.limits).spend(name, stat(path)?.size ?? 0);
  return { path: name, bytes: readBytes(path) };
}

/** Zips in a folder are opened only where it has no contract of its own: they are usually copies or older versions. */
function readFolder(input: string, folder: string, pool: Pool): { sources: Source[]; archives: SourceFile[] } {
  const { paths, complete } = listFolder(folder);
  if (!complete) {
    throw new BundleError(
      "limit-files",
      `${input} holds too many files to search. Name the contract's own folder or file.`,
      input,
    );
  }
  pool.addFolder(folder, false);
  const sources = paths.filter(mayBeContract).map((path) => pool.addDiskFile(path));
  const zips = sources.some(({ kind }) => kind !== "other")
    ? []
    : paths.filter((path) => /\.zip$/i.test(path) && stat(path)?.isFile());
  const packed = new Budget(pool.budget.limits);
  for (const path of zips) packed.spend(posix.basename(path), stat(path)?.size ?? 0);
  return { sources, archives: zips.map((path) => readWithinLimit(path, pool)) };
}
