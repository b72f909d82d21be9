import type { Diagnostic } from "../diagnostic.js";
import { isAlwaysBuiltIn } from "./built-in/index.js";
import { rootsOf } from "./graph.js";
import type { Pool } from "./pool.js";
import { Resolver } from "./resolve.js";
import { byPath, type Source } from "./source.js";

/** What was given: files that were named one by one, and the contents of each folder, zip or upload. */
export interface Inputs {
  readonly named: readonly Source[];
  readonly collections: readonly (readonly Source[])[];
}

/** The named documents and each collection's WSDLs, or else its schemas; less those that another of them imports. */
export function chooseEntries(pool: Pool, { named, collections }: Inputs): Source[] {
  const chosen = collections.flatMap((files) => {
    const wsdls = files.filter(({ kind }) => kind === "wsdl");
    const schemas = files.filter(({ kind }) => kind === "schema");
    const own = schemas.filter(({ namespace }) => !isAlwaysBuiltIn(namespace));
    return wsdls.length > 0 ? wsdls : own.length > 0 ? own : schemas;
  });
  const documents = [...new Set([...named.filter(({ kind }) => kind !== "other"), ...chosen])].sort(byPath);
  if (documents.length < 2) return documents;

  const resolver = new Resolver(pool);
  const imported = (importer: Source): readonly Source[] =>
    importer.references.flatMap((reference) => {
      // What a search by namespace finds depends on the rest of the contract, so a file that was named stays an entry.
      const found =
        resolver.byLocation(importer, reference) ??
        (reference.location === undefined ? undefined : resolver.byName(importer, reference)) ??
        (named.length === 0 && (importer.kind === "schema" || reference.kind === "wsdl")
          ? resolver.byNamespace(importer, reference)
          : undefined);
      const sources = found && (found.all || found.sources.length === 1) ? found.sources : [];
      return sources.filter(({ kind }) => kind === "schema" || reference.kind === "wsdl");
    });
  return resolver.distinct(rootsOf(documents, imported));
}

/** Speaks of the given files that are no contract: of all where nothing else is, else of those named like one. */
export function strayDiagnostics({ named, collections }: Inputs, entries: readonly Source[]): Diagnostic[] {
  const strays = [...named, ...collections.flat()].filter(({ kind }) => kind === "other").sort(byPath);
  const suspects = strays.filter(({ name }) => /\.(wsdl|xsd)$/i.test(name));
  if (entries.length === 0)
    return (suspects.length > 0 ? suspects : strays.slice(0, 10)).flatMap((source) => source.diagnostics());

  const hasWsdl = entries.some(({ kind }) => kind === "wsdl");
  return strays.flatMap((source) => {
    const suspect = suspects.includes(source);
    if (suspect && (named.includes(source) || (!hasWsdl && /\.wsdl$/i.test(source.name)))) return source.diagnostics();
    if (!suspect && !named.includes(source)) return [];
    return source
      .diagnostics()
      .map((found): Diagnostic => ({ ...found, severity: "warning", message: `Ignored: ${found.message}` }));
  });
}
