import { posix } from "node:path";
import type { SourceFile } from "../../compiler/bundle/bundle.js";
import { Budget, type BundleLimits } from "../../compiler/bundle/limits.js";
import { isZip, listZip, type ZipEntry } from "../../compiler/bundle/zip.js";
import { Problem } from "../problem.js";
import { sha256 } from "../storage/bytes.js";
import type { Sources } from "../storage/revisions.js";
import type { Manifest } from "./format.js";
import { blobPath, isManifest, MANIFEST, mayBeExport } from "./layout.js";
import { invalidExport, readManifest } from "./read-manifest.js";

/** An export holds many revisions, so it may be this many times what one may be. */
const TIMES = { bytes: 4, files: 100 };

export interface Archive {
  readonly manifest: Manifest;
  /** By hash. */
  readonly blobs: ReadonlyMap<string, Uint8Array>;
}

/** Takes the zip, or the files of an unpacked one. Undefined where they are no export. */
export function readArchive(files: readonly SourceFile[], limits: BundleLimits): Archive | undefined {
  if (!files.some(mayBeExport)) return undefined;
  const entries = files.flatMap(entriesOf);
  const [found, second] = entries.filter(({ name }) => isManifest(name));
  if (!found) return undefined;
  if (second || (files.length > 1 && !files.some(({ path }) => isManifest(path)))) {
    throw new Problem(422, "export-not-alone", "An exported project is among the files. Upload it on its own.");
  }
  // The declared sizes are counted before anything is inflated, and `read` holds each entry to its own.
  const unpacked = entries.reduce((sum, { size }) => sum + size, 0);
  if (unpacked > TIMES.bytes * limits.maxBytes) {
    throw tooLarge("limit-size", `${(TIMES.bytes * limits.maxBytes) / 2 ** 20} MB unpacked`);
  }
  const manifest = readManifest(found.read());
  if (manifest.revisions.reduce((sum, { files }) => sum + files.length, 0) > TIMES.files * limits.maxFiles) {
    throw tooLarge("limit-files", `${(TIMES.files * limits.maxFiles).toLocaleString("en")} files in all revisions`);
  }

  const root = found.name.slice(0, -MANIFEST.length);
  const byName = new Map(entries.map((entry) => [entry.name, entry]));
  const blobs = new Map<string, Uint8Array>();
  for (const revision of manifest.revisions) {
    checkPaths(revision);
    const budget = new Budget(limits);
    for (const { path, sha256: hash } of revision.files) {
      const place = `${path} of revision ${revision.number}`;
      const entry = byName.get(root + blobPath(hash));
      if (!entry) throw invalidExport(`it lacks ${place}`);
      budget.spend(place, entry.size);
      if (blobs.has(hash)) continue;
      const bytes = entry.read();
      if (sha256(bytes) !== hash) throw invalidExport(`${place} was changed or damaged`);
      blobs.set(hash, bytes);
    }
  }
  return { manifest, blobs };
}

export function latestOf({ manifest, blobs }: Archive): Sources {
  const { files = [], entries = [] } = manifest.revisions.at(-1) ?? {};
  return { files: files.map(({ sha256, ...file }) => ({ ...file, bytes: blobs.get(sha256) as Uint8Array })), entries };
}

function entriesOf({ path, bytes }: SourceFile): ZipEntry[] {
  // Bytes under a hash are a file of the project, which may itself be a zip.
  const isPacked = isZip(bytes) && !/(^|\/)files\/[\da-f]{64}$/.test(path);
  return isPacked ? [...listZip(path, bytes)] : [{ name: path, size: bytes.length, read: () => bytes }];
}

function tooLarge(code: string, limit: string): Problem {
  const remedy = "Ask the server's operator for a higher limit, or export a fork, which has the latest revision alone.";
  return new Problem(413, code, `The export passes the limit of ${limit}. ${remedy}`);
}

function checkPaths({ number, files, entries }: Manifest["revisions"][number]): void {
  const paths = new Set<string>();
  for (const { path } of files) {
    if (paths.has(path)) throw invalidExport(`revision ${number} has ${path} twice`);
    paths.add(path);
  }
  for (const path of paths) {
    for (let folder = posix.dirname(path); folder !== "."; folder = posix.dirname(folder)) {
      if (paths.has(folder)) throw invalidExport(`in revision ${number}, ${folder} is both a file and a folder`);
    }
  }
  if (entries.length > files.length) throw invalidExport(`revision ${number} has more entries than files`);
}
