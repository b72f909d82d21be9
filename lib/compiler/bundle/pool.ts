import { posix } from "node:path";
import type { SourceFile } from "./bundle.js";
import { findFile, listFolder, mayBeContract, readBytes, stat } from "./disk.js";
import { Budget, BundleError } from "./limits.js";
import { type NameKeys, type NameTest, nameKeys, relativePaths, urlOf } from "./location.js";
import { commonFolder, foldPath, safePath, uniquePath } from "./paths.js";
import { Source } from "./source.js";

/** Every file that an import could lead to: those that were given, and those near the given files on disk. */
export class Pool {
  readonly budget: Budget;
  /** Why a URL could not be fetched. */
  readonly fetchFailures: Map<string, string> = new Map();
  readonly #given = new Set<Source>();
  readonly #inMemory = new Map<string, Source>();
  readonly #byFoldedPath = new Map<string, Source[]>();
  readonly #byUrl = new Map<string, Source>();
  readonly #onDisk = new Map<string, Source>();
  readonly #folders = new Set<string>();
  readonly #searchFolders = new Set<string>();
  /** Files that are only looked at count apart, and passing that limit just ends the search. */
  readonly #searchBudget: Budget;
  readonly #named = new Map<string, Source>();
  readonly #keys = new Map<string, NameKeys>();
  #nearbyPaths: readonly string[] | undefined;
  #nearby: readonly Source[] | undefined;
  #root: string | undefined;

  constructor(budget: Budget) {
    this.budget = budget;
    this.#searchBudget = new Budget(budget.limits);
  }

  /** The file must have been counted against the budget. */
  addFile(file: SourceFile): Source {
    const path = uniquePath(file.path, (candidate) => this.#inMemory.has(candidate));
    const source = new Source({ ...file, path }, "memory", this.budget.limits.maxDepth);
    const url = file.url && urlOf(file.url);
    if (url) this.#byUrl.set(url, source);
    this.#inMemory.set(path, source);
    this.#byFoldedPath.set(foldPath(path), [...(this.#byFoldedPath.get(foldPath(path)) ?? []), source]);
    this.#given.add(source);
    return source;
  }

  addDiskFile(path: string, bytes?: Uint8Array): Source {
    const source = this.#read(path, this.budget, bytes);
    this.#given.add(source);
    return source;
  }

  /** Bundle paths start at this folder or above. With `search`, imports are looked for in it and below. */
  addFolder(folder: string, search: boolean): void {
    this.#folders.add(folder);
    if (search) this.#searchFolders.add(folder);
  }

  hasUrl(url: string): boolean {
    return this.#byUrl.has(url) || this.fetchFailures.has(url);
  }

  /** The file that a location names directly. */
  at(importer: Source, location: string): Source | undefined {
    const url = urlOf(location, importer.file.url);
    const fetched = url === undefined ? undefined : this.#byUrl.get(url);
    if (fetched) return fetched;
    for (const relative of relativePaths(location)) {
      const path = posix.join(posix.dirname(importer.file.path), relative);
      const found = importer.origin === "disk" ? this.#diskFileAt(path) : this.#memoryFileAt(path);
      if (found) return found;
    }
    return undefined;
  }

  /** The files that an importer may use. Only a file on disk, or the contract as a whole, sees the disk. */
  candidates(importer: Source | undefined, test?: NameTest): Source[] {
    const given = [...this.#given].filter((source) => !importer?.file.url || source.origin !== "disk");
    const all = importer && importer.origin !== "disk" ? given : [...new Set([...given, ...this.#search(test)])];
    return test ? all.filter((source) => test(this.#keysOf(source.file.path))) : all;
  }

  /** Fixes the bundle's root, and names the files on disk from there. */
  settle(used: Iterable<Source>): void {
    const onDisk = [...used].filter((source) => source.origin === "disk");
    this.#root = commonFolder([...this.#folders, ...onDisk.map((source) => posix.dirname(source.file.path))]);
    for (const source of new Set([...onDisk, ...this.#onDisk.values()])) this.#name(source);
  }

  #name(source: Source): void {
    if (this.#root === undefined) return;
    const relative = safePath(posix.relative(this.#root || "/", source.file.path));
    const name = uniquePath(relative, (candidate) => this.#inMemory.has(candidate) || this.#named.has(candidate));
    this.#named.set(name, source);
    source.rename(name);
  }

  #keysOf(path: string): NameKeys {
    const keys = this.#keys.get(path) ?? nameKeys(path);
    this.#keys.set(path, keys);
    return keys;
  }

  #memoryFileAt(path: string): Source | undefined {
    if (path.startsWith("../")) return undefined;
    const safe = safePath(path);
    const exact = this.#inMemory.get(safe);
    if (exact) return exact;
    const folded = foldPath(safe);
    const matches = this.#byFoldedPath.get(folded) ?? [];
    return matches.length === 1 ? matches[0] : undefined;
  }

  #diskFileAt(path: string): Source | undefined {
    const found = this.#onDisk.has(path) ? path : findFile(path);
    return found === undefined ? undefined : this.#read(found, this.budget);
  }

  #search(test: NameTest | undefined): readonly Source[] {
    this.#nearbyPaths ??= [...this.#searchFolders].flatMap((folder) => listFolder(folder).paths);
    if (test) return this.#readAll(this.#nearbyPaths.filter((path) => test(this.#keysOf(path))));
    this.#nearby ??= this.#readAll(this.#nearbyPaths);
    return this.#nearby;
  }

  #readAll(paths: readonly string[]): Source[] {
    return paths.flatMap((path) => {
      try {
        const fits = (): boolean => (stat(path)?.size ?? 0) <= this.#searchBudget.bytesLeft;
        return this.#onDisk.has(path) || (mayBeContract(path) && fits()) ? [this.#read(path, this.#searchBudget)] : [];
      } catch (error) {
        if (error instanceof BundleError) return [];
        throw error;
      }
    });
  }

  #read(path: string, budget: Budget, bytes?: Uint8Array): Source {
    const known = this.#onDisk.get(path);
    if (known) return known;
    budget.spend(posix.basename(path), bytes?.length ?? stat(path)?.size ?? 0);
    const source = new Source({ path, bytes: bytes ?? readBytes(path) }, "disk", budget.limits.maxDepth);
    this.#onDisk.set(path, source);
    this.#name(source);
    return source;
  }
}
