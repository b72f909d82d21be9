import { posix } from "node:path";
import type { SourceFile } from "../../compiler/bundle/bundle.js";
import { Budget } from "../../compiler/bundle/limits.js";
import { foldPath, safePath } from "../../compiler/bundle/paths.js";
import type { Diagnostic } from "../../compiler/diagnostic.js";
import type { FileChange, FileConflict } from "../api/sources.js";
import { Problem } from "../problem.js";
import type { Sources } from "../storage/revisions.js";
import { displayText } from "../workers/jobs/text.js";
import { encodeEdit } from "./encode-edit.js";

export interface Edit {
  /** Of the current revision. */
  readonly sources: Sources;
  /** Each with those of its paths that someone has added, changed or removed since its base. */
  readonly changes: readonly (FileChange & { readonly moved: readonly string[] })[];
}

export interface Applied {
  readonly sources: Sources;
  readonly conflicts: FileConflict[];
  readonly warnings: Diagnostic[];
}

/** Applies every change, also those in conflict, so that the editor's own text is what gets checked. */
export function applyChanges({ sources, changes }: Edit): Applied {
  const current = new Map(sources.files.map((file) => [file.path, file]));
  const files = new Map(current);
  for (const { from, path } of changes) files.delete(from ?? path);
  const conflicts: FileConflict[] = [];
  const warnings: Diagnostic[] = [];

  for (const { path, from = path, text, remove, moved } of changes) {
    const old = current.get(from);
    const taken = from === path ? undefined : files.get(path);
    const conflict = (theirs: SourceFile | undefined): number =>
      conflicts.push({ path, theirs: theirs ? displayText(theirs) : null });
    if (remove) {
      if (old && moved.includes(path)) conflict(old);
      continue;
    }
    if (!current.has(path)) requireSafe(path);
    if (taken && !moved.includes(path))
      throw clash(`There is already a file ${path}. Remove it, or choose another name.`);
    const encoded = text === undefined ? undefined : encodeEdit(text, old?.bytes);
    const bytes = encoded?.bytes ?? old?.bytes;
    // A mere rename takes the other person's edit along, and two people who wrote the same agree.
    const differs = !old || (bytes !== undefined && Buffer.compare(bytes, old.bytes) !== 0);
    if (taken) conflict(taken);
    else if (moved.includes(from) && differs) conflict(old);
    else if (!bytes) throw new Problem(422, "unknown-file", `The project has no file ${from} to rename.`);
    if (bytes) files.set(path, { ...old, path, bytes });
    const message = encoded?.warning;
    if (message)
      warnings.push({ severity: "warning", code: "encoding-changed", message, file: path, line: 1, column: 1 });
  }

  requireStorable(files, current);
  const renamed = new Map(changes.map(({ path, from = path }) => [from, path]));
  const entries = sources.entries.map((entry) => renamed.get(entry) ?? entry).filter((entry) => files.has(entry));
  const sorted = [...files.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
  return { sources: { files: sorted, entries }, conflicts, warnings };
}

function requireSafe(path: string): void {
  const safe = /\.zip$/i.test(path) ? `${safePath(path)}.xml` : safePath(path);
  if (safe === path) return;
  throw new Problem(422, "unsafe-path", `${JSON.stringify(path)} cannot be a file's path here. Name it ${safe}.`);
}

/** The files must unpack from a zip on any system. */
function requireStorable(files: ReadonlyMap<string, SourceFile>, before: ReadonlyMap<string, SourceFile>): void {
  const budget = new Budget();
  const folded = new Map<string, string>();
  for (const { path, bytes } of files.values()) {
    budget.spend(path, bytes.length);
    const twin = folded.get(foldPath(path));
    if (twin && !(before.has(twin) && before.has(path)))
      throw clash(`${path} and ${twin} differ only in case. Rename one.`);
    folded.set(foldPath(path), path);
    for (let folder = posix.dirname(path); folder !== "."; folder = posix.dirname(folder)) {
      if (files.has(folder)) throw clash(`${folder} would be both a file and a folder. Rename one.`);
    }
  }
}

function clash(detail: string): Problem {
  return new Problem(422, "path-clash", detail);
}
