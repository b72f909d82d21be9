import { posix } from "node:path";
import type { SourceFile } from "../../../compiler/bundle/bundle.js";
import { Budget } from "../../../compiler/bundle/limits.js";
import { isArchive } from "../../../compiler/bundle/unpack.js";
import type { Diagnostic } from "../../../compiler/diagnostic.js";
import { type Contract, compile } from "../../../tools/contract.js";
import { findExample } from "../../examples/catalogue.js";
import { Problem } from "../../problem.js";
import { changesTypeScript, followTypeScript, typeScriptWarnings } from "../../sources/typescript.js";
import { refuseAuthoring } from "../../sources/written-wsdl.js";
import type { Sources } from "../../storage/revisions.js";
import { serialiseContract } from "../contract-cache.js";
import { gather, sourceOf, type Upload } from "./gather.js";
import { type Outline, outline } from "./outline.js";

export interface Ingested {
  readonly sources: Sources;
  readonly compiled: Uint8Array;
  readonly outline: Outline;
  /** For a project that was given none. */
  readonly name: string;
}

/** Compiles an upload, alone or added to `base`. Refuses one that nothing can be made of. */
export async function ingest({ upload, base }: { upload: Upload; base?: Sources }): Promise<Ingested> {
  const given = await gather(upload);
  const merged = base ? { files: merge(base.files, given.files), entries: base.entries } : given;
  const follows = !base || changesTypeScript(base, merged);
  const sources = follows ? await followTypeScript(merged).catch(refuseAuthoring) : merged;
  if (base && sources === merged) requireDocument(given.files);
  const ingested = await ingestSources(sources);
  return "example" in upload ? { ...ingested, name: findExample(upload.example).name } : ingested;
}

export async function ingestSources(sources: Sources): Promise<Ingested> {
  const contract = await compileSources(sources);
  requireUsable(contract, sources.files);
  return { sources, compiled: serialiseContract(contract), outline: outline(contract), name: nameOf(contract) };
}

export async function recompile(sources: Sources): Promise<Uint8Array> {
  return serialiseContract(await compileSources(sources));
}

export function refusal(diagnostics: readonly Diagnostic[]): Problem {
  const [first] = diagnostics;
  if (!first) return new Problem(422, "no-contract", "No WSDL or XSD file was found. Add the contract's files.");
  const { code, message, line, column } = first;
  const place = line > 1 || column > 1 ? ` (line ${line}, column ${column})` : "";
  const status = ["limit-size", "limit-files", "limit-reply"].includes(code) ? 413 : 422;
  return new Problem(status, code, message + place, { diagnostics });
}

export async function compileSources({ files, entries }: Sources): Promise<Contract> {
  // A zip that is still here after unpacking is a stray file that could not be read.
  const contract = await compile(
    files.filter((file) => !isArchive(file)),
    { entries },
  );
  contract.diagnostics.push(...(await typeScriptWarnings({ files, entries })));
  return contract;
}

function requireUsable({ diagnostics, entries }: Contract, files: readonly SourceFile[]): void {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const limits = errors.filter(({ code }) => code.startsWith("limit-"));
  if (limits.length > 0) throw refusal(limits);
  const unreadable = (file: SourceFile): boolean =>
    errors.some((error) => error.file === file.path) && sourceOf(file).defect !== undefined;
  if (files.filter(({ path }) => entries.includes(path)).every(unreadable)) throw refusal(errors);
}

/** An added file that nothing imports would pass unread, and one that is broken could replace a good one. */
function requireDocument(files: readonly SourceFile[]): void {
  const sources = files.map(sourceOf);
  if (sources.every(({ defect }) => defect))
    throw refusal(sources.slice(0, 10).flatMap((source) => source.diagnostics()));
}

function merge(kept: readonly SourceFile[], added: readonly SourceFile[]): SourceFile[] {
  const byPath = new Map(kept.map((file) => [file.path, file]));
  // A file that replaces a fetched one keeps its URL, by which imports find it.
  for (const file of added) byPath.set(file.path, { ...byPath.get(file.path), ...file });
  const budget = new Budget();
  for (const { path, bytes } of byPath.values()) {
    budget.spend(path, bytes.length);
    for (let folder = posix.dirname(path); folder !== "."; folder = posix.dirname(folder)) {
      if (!byPath.has(folder)) continue;
      throw new Problem(422, "path-clash", `${folder} would be both a file and a folder. Add it under another path.`);
    }
  }
  return [...byPath.values()];
}

function nameOf({ descriptor, entries }: Contract): string {
  return descriptor.services[0]?.name || posix.parse(entries[0] ?? "").name || "Untitled";
}
