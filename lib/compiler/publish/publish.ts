import type { DocumentPiece, PublishedDocuments } from "../../runtime/descriptors/documents.js";
import type { ServiceDescriptor } from "../../runtime/descriptors/service.js";
import { XS } from "../../runtime/xml/names.js";
import type { DocumentElement, SourceFile } from "../bundle/bundle.js";
import { Budget } from "../bundle/limits.js";
import { Linker } from "../bundle/link.js";
import { Pool } from "../bundle/pool.js";
import type { Source } from "../bundle/source.js";
import { isWsdl, type Reference, WSDL11 } from "../bundle/vocabulary.js";
import { locateService, markAddresses } from "./ports.js";
import { type Edit, printDocument } from "./print-document.js";

/** The contract's documents with each import pointing at what the compiler found for it, whatever its location said. */
export function publishDocuments(
  files: readonly SourceFile[],
  entryPaths: readonly string[],
  services: readonly ServiceDescriptor[],
): PublishedDocuments {
  const pool = new Pool(new Budget());
  const sources = new Map(files.map((file) => [file.path, pool.addFile(file).resume(file)]));
  const starts = entryPaths.flatMap((path) => sources.get(path) ?? []);
  const linker = new Linker(pool, starts, () => {});
  const byRoot = new Map([...linker.reached.values()].map((source) => [source.root, source]));
  const edits = new Map<DocumentElement, Edit[]>();
  const queries = new Map<DocumentElement, string>();
  const queryOf = (root: DocumentElement): string => {
    const query = queries.get(root) ?? `${isWsdl(root) ? "wsdl" : "xsd"}=${queries.size + 1}`;
    queries.set(root, query);
    return query;
  };

  const wsdls = [...linker.wsdls];
  for (const wsdl of wsdls) markAddresses(wsdl, edits);
  const entries = services.flatMap((service) => {
    const root = locateService(service, wsdls, edits);
    return root ? [[service.id, queryOf(root)]] : [];
  });
  const documents: Record<string, DocumentPiece[]> = {};
  // The map grows as imports are met.
  for (const [root, query] of queries) {
    for (const reference of byRoot.get(root)?.references ?? []) {
      const { element } = reference;
      const found = linker.wsdlTargets.get(element) ?? linker.targets.get(element) ?? [];
      const targets = found.filter((target) => isServed(byRoot.get(target), reference));
      const attribute = reference.kind === "wsdl" ? "location" : "schemaLocation";
      const located = targets.map((target) => ({ attributes: { [attribute]: { query: queryOf(target) } } }));
      const unlocated = reference.kind === "import" ? [{ attributes: { [attribute]: undefined } }] : [];
      edits.set(element, located.length > 0 ? located : unlocated);
    }
    documents[query] = printDocument(root, edits);
  }
  return { documents, entries: Object.fromEntries(entries) };
}

/** A schema inside a WSDL has no location. Nor needs a standard one that had none: the reader knows it. */
function isServed(source: Source | undefined, { location, namespace }: Reference): boolean {
  if (source?.origin !== "built-in") return source !== undefined;
  return location !== undefined && namespace !== XS && namespace !== WSDL11;
}
