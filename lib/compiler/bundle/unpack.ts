import { posix } from "node:path";
import type { SourceFile } from "./bundle.js";
import { Budget, BundleError, type BundleLimits } from "./limits.js";
import { safePath, uniquePath } from "./paths.js";
import { isZip, listZip } from "./zip.js";

export { BundleError };

const MAX_NESTED_ZIPS = 3;
const LITTER = /(^|\/)(__MACOSX\/|\.git\/|\.svn\/|\._[^/]*$|\.DS_Store$|Thumbs\.db$)/;
const OFFICE_DOCUMENT = /\.((doc|dot|xls|ppt|vsd)[xm]|od[tspg]|pages|numbers|epub)$/i;

export function isArchive({ path, bytes }: SourceFile): boolean {
  return isZip(bytes) && !OFFICE_DOCUMENT.test(path);
}

/**
 * Expands zips, drops what operating systems add, and makes the paths safe and unique.
 * @throws BundleError for a zip that cannot be read, or past a limit.
 */
export function unpackFiles(files: readonly SourceFile[], limits?: Partial<BundleLimits>): SourceFile[] {
  return unpackWithin(files, new Budget(limits));
}

export function unpackWithin(files: readonly SourceFile[], budget: Budget): SourceFile[] {
  const given = files.map((file) => ({ ...file, path: safePath(file.path) })).filter(({ path }) => !LITTER.test(path));
  const several = given.filter(isArchive).length > 1;
  const unpacked = given.flatMap((file) => {
    if (isArchive(file)) return expand(file, several ? ownFolder(file) : posix.dirname(file.path), budget, 0);
    if (/\.zip$/i.test(file.path) && given.length === 1 && !file.bytes.subarray(0, 1024).includes("<".charCodeAt(0))) {
      const cause = file.bytes.length === 0 ? "it is empty" : "it does not start as one";
      throw new BundleError(
        "broken-zip",
        `${file.path} is a broken zip: ${cause}. Download or pack it again.`,
        file.path,
      );
    }
    budget.spend(file.path, file.bytes.length);
    return [file];
  });
  return withUniquePaths(unpacked);
}

function ownFolder({ path }: SourceFile): string {
  return path.replace(/\.[^./]*$/, "");
}

function expand(zip: SourceFile, folder: string, budget: Budget, depth: number): SourceFile[] {
  // The whole list is counted before anything is inflated, so that a bomb is refused at once.
  const entries: { path: string; read: () => Uint8Array }[] = [];
  for (const { name, size, read } of listZip(zip.path, zip.bytes)) {
    const path = posix.join(folder, safePath(name));
    if (LITTER.test(path)) continue;
    budget.spend(zip.path, size);
    entries.push({ path, read });
  }
  return entries.flatMap(({ path, read }) => {
    const file = { path, bytes: read() };
    if (!isArchive(file) || depth >= MAX_NESTED_ZIPS) return [file];
    try {
      return expand(file, ownFolder(file), budget, depth + 1);
    } catch (error) {
      // An unreadable zip inside a good one is a stray file like the others.
      if (error instanceof BundleError && !error.code.startsWith("limit-")) return [file];
      throw error;
    }
  });
}

function withUniquePaths(files: readonly SourceFile[]): SourceFile[] {
  const folders = new Set<string>();
  for (const { path } of files) {
    for (let folder = posix.dirname(path); folder !== "." && !folders.has(folder); folder = posix.dirname(folder))
      folders.add(folder);
  }
  const kept = new Map<string, SourceFile>();
  for (const file of files) {
    const twin = kept.get(file.path);
    if (twin && Buffer.compare(twin.bytes, file.bytes) === 0) continue;
    const path = uniquePath(file.path, (candidate) => kept.has(candidate) || folders.has(candidate));
    kept.set(path, { ...file, path });
  }
  return [...kept.values()];
}
