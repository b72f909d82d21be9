import { posix } from "node:path";
import type { Diagnostic } from "../diagnostic.js";
import { relativePaths, urlOf, wantedName } from "./location.js";
import { safePath } from "./paths.js";
import type { Source } from "./source.js";
import type { Reference } from "./vocabulary.js";

/** A reference, and the document that it stands in. */
export interface Site {
  readonly importer: Source;
  readonly reference: Reference;
}

function describeNamespace(namespace: string | undefined): string {
  return namespace ? `the namespace ${namespace}` : "no target namespace";
}

function describe({ element, location, namespace }: Reference): string {
  if (location === undefined) return `The ${element.local} of ${describeNamespace(namespace)}`;
  return `The ${element.local} of "${location}"${element.local === "import" && namespace ? ` (namespace ${namespace})` : ""}`;
}

/** Its place in the bundle where the location is relative, since two missing files may share a name. */
function wantedFile({ importer, reference }: Site): string {
  const [relative] = relativePaths(reference.location ?? "");
  if (relative === undefined || relative.includes("?")) return wantedName(reference);
  const path = posix.join(posix.dirname(importer.name), relative);
  return path.startsWith("../") ? wantedName(reference) : safePath(path);
}

function at(site: Site, severity: Diagnostic["severity"], code: string, message: string): Diagnostic {
  const { file, line, column } = site.reference.element;
  return { severity, code, message, file, line, column, wantedFile: wantedFile(site) };
}

export function listNames(sources: readonly Source[]): string {
  const names = sources.slice(0, 5).map((source) => source.name);
  return names.join(", ") + (sources.length > names.length ? ` and ${sources.length - names.length} more` : "");
}

export function missingImport(
  site: Site,
  facts: { harmless: boolean; namesake: Source | undefined; fetchFailures: ReadonlyMap<string, string> },
): Diagnostic {
  const { reference, importer } = site;
  const { harmless, namesake, fetchFailures } = facts;
  const url = reference.location === undefined ? undefined : urlOf(reference.location, importer.file.url);
  const failure = url && fetchFailures.get(url);
  const sentences = [
    `${describe(reference)} was not found.`,
    failure,
    namesake && `${namesake.name} ${namesake.defect?.message ?? misfit(namesake, reference)}`,
    harmless && "Nothing refers to its namespace, so the contract works without it.",
    `Add the file as ${wantedFile(site)}${url && !failure && importer.origin === "disk" ? ", or use --fetch-imports" : ""}.`,
  ];
  return at(site, harmless ? "warning" : "error", "missing-import", sentences.filter(Boolean).join(" "));
}

function misfit(source: Source, reference: Reference): string {
  if (source.kind === "wsdl" && reference.kind !== "wsdl") return "has that name, but is a WSDL, not a schema.";
  return `has that name, but ${describeNamespace(source.namespace)} where ${describeNamespace(reference.namespace)} is wanted.`;
}

export function ambiguousImport(site: Site, rivals: readonly Source[], builtInUsed: boolean): Diagnostic {
  const message =
    `${describe(site.reference)} could mean several files that differ: ${listNames(rivals)}. ` +
    `${builtInUsed ? "The built-in schema is used instead. " : ""}Remove the wrong ones, or give the right one's path as the location.`;
  return at(site, builtInUsed ? "warning" : "error", "ambiguous-import", message);
}

export function substitutedImport(site: Site, used: readonly Source[]): Diagnostic {
  const message =
    `${describe(site.reference)} names no usable file, so ${listNames(used)} is used for its namespace. ` +
    `If that is wrong, add the file as ${wantedFile(site)}.`;
  return at(site, "warning", "import-by-namespace", message);
}

export function mismatchedImport({ reference }: Site, source: Source): Diagnostic {
  const { file, line, column } = reference.element;
  const message =
    `${describe(reference)} leads to ${source.name}, which has ${describeNamespace(source.namespace)}. ` +
    "The file is used as it is. Make the import's namespace the same as its targetNamespace.";
  return { severity: "warning", code: "import-namespace-mismatch", message, file, line, column };
}
