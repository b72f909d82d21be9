import {
  closeSync,
  existsSync,
  opendirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  type Stats,
  statSync,
} from "node:fs";
import { posix, resolve, sep } from "node:path";
import { BundleError } from "./limits.js";
import { foldPath } from "./paths.js";

/** How far a search goes, since the folder may be a home folder or /tmp. */
const MAX_VISITED = 20_000;
const MAX_LEVELS = 12;
const HEAD_BYTES = 32_768;
const NEVER_XML =
  /\.(pdf|png|jpe?g|gif|svg|mp[34]|[cm]?[jt]sx?|json|map|css|md|py|pyc|java|class|cs|go|rs|[ch]|so|dll|exe|log|gz)$/i;

export interface Listing {
  readonly paths: readonly string[];
  /** False where the search stopped at its bounds. */
  readonly complete: boolean;
}

/** With forward slashes on every system. */
export function absolutePath(path: string): string {
  return resolve(path).replaceAll(sep, "/");
}

export function stat(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export function readBytes(path: string): Uint8Array {
  try {
    return new Uint8Array(readFileSync(path));
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code ?? "unknown error";
    throw new BundleError("unreadable-file", `${path} cannot be read (${cause}). Check its permissions.`, path);
  }
}

/** The regular file at a path, whatever the letter case of its segments. */
export function findFile(path: string): string | undefined {
  const found = findEntry(path);
  return found !== undefined && stat(found)?.isFile() ? found : undefined;
}

function findEntry(path: string): string | undefined {
  if (stat(path)) return path;
  const parent = posix.dirname(path);
  const folder = parent === path ? undefined : findEntry(parent);
  if (folder === undefined) return undefined;
  try {
    const matches = readdirSync(folder).filter((name) => foldPath(name) === foldPath(posix.basename(path)));
    return matches.length === 1 ? posix.join(folder, ...matches) : undefined;
  } catch {
    return undefined;
  }
}

/** The files in a folder and below, nearest first. Links to folders are not followed. */
export function listFolder(root: string): Listing {
  const paths: string[] = [];
  const folders = [{ path: root, level: 0 }];
  let visited = 0;
  for (const { path: folder, level } of folders) {
    for (const entry of entriesOf(folder)) {
      if (++visited > MAX_VISITED) return { paths, complete: false };
      if (entry.name.startsWith(".") || entry.name === "node_modules" || entry.name === "__MACOSX") continue;
      const path = posix.join(folder, entry.name);
      if (!entry.isDirectory()) paths.push(path);
      else if (level < MAX_LEVELS && !isGeneratedPackage(path)) folders.push({ path, level: level + 1 });
    }
  }
  return { paths, complete: true };
}

function* entriesOf(folder: string): Generator<{ name: string; isDirectory(): boolean }> {
  try {
    const directory = opendirSync(folder);
    try {
      for (let entry = directory.readSync(); entry; entry = directory.readSync()) yield entry;
    } finally {
      directory.closeSync();
    }
  } catch {
    // A folder that cannot be read offers no candidates.
  }
}

/** Its `contract/` holds copies, perhaps outdated, of the very files that are being read. */
function isGeneratedPackage(folder: string): boolean {
  return existsSync(`${folder}/soapstone.config.json`) && existsSync(`${folder}/src/runtime`);
}

/** Whether a file is worth reading whole, by its extension or its first bytes. */
export function mayBeContract(path: string): boolean {
  if (NEVER_XML.test(path) || !stat(path)?.isFile()) return false;
  if (/\.(xsd|wsdl)$/i.test(path)) return true;
  try {
    const descriptor = openSync(path, "r");
    try {
      const head = Buffer.allocUnsafe(HEAD_BYTES);
      const text = head.toString("latin1", 0, readSync(descriptor, head)).replaceAll("\0", "");
      return /[<:](schema|definitions|description)\s/.test(text) && /XMLSchema|\/wsdl/.test(text);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return false;
  }
}
