import { XS } from "../../runtime/xml/names.js";
import { builtInSource, isAlwaysBuiltIn } from "./built-in/index.js";
import { reachableFrom, rootsOf } from "./graph.js";
import { nameTests, sharedFolders, wantedName } from "./location.js";
import type { Pool } from "./pool.js";
import { byPath, type Source } from "./source.js";
import { type Reference, schemasOf, targetNamespaceOf } from "./vocabulary.js";

export interface Resolution {
  readonly by: "location" | "name" | "namespace" | "built-in";
  /** Several are rivals, unless `all` is set. */
  readonly sources: readonly Source[];
  readonly all?: true;
}

/** Finds the document that a reference asks for. What is already in the contract plays no part. */
export class Resolver {
  readonly #pool: Pool;
  readonly #namedBy = new Map<Reference, readonly Source[]>();

  constructor(pool: Pool) {
    this.#pool = pool;
  }

  /** Whatever stands at the reference's location, fitting or not. */
  at(importer: Source, { location }: Reference): Source | undefined {
    return location === undefined ? undefined : this.#pool.at(importer, location);
  }

  byLocation(importer: Source, reference: Reference): Resolution | undefined {
    if (reference.kind !== "include" && isAlwaysBuiltIn(reference.namespace)) return this.builtIn(reference.namespace);
    const source = this.at(importer, reference);
    if (!source) return undefined;
    // An import may point into a WSDL, at one of its schemas.
    const inline = (): boolean =>
      source.kind === "wsdl" &&
      !!source.root &&
      schemasOf(source.root).some((schema) => targetNamespaceOf(schema) === reference.namespace);
    return fits(source, reference) || inline() ? { by: "location", sources: [source] } : undefined;
  }

  byName(importer: Source, reference: Reference): Resolution | undefined {
    for (const test of nameTests(reference)) {
      const named = this.#pool
        .candidates(importer, test)
        .filter((source) => source !== importer && fits(source, reference));
      const closeness = named.map((source) => sharedFolders(source.file.path, reference.location ?? ""));
      const best = Math.max(...closeness);
      const sources = this.distinct(named.filter((_, index) => closeness[index] === best));
      if (sources.length > 0) return { by: "name", sources };
    }
    return undefined;
  }

  byNamespace(importer: Source, reference: Reference): Resolution | undefined {
    const { kind, namespace, location = "" } = reference;
    if (namespace === undefined || namespace === XS) return undefined;
    const others = this.#pool
      .candidates(importer)
      .filter((source) => source !== importer && source.namespace === namespace);
    const schemas = others.filter((source) => source.kind === "schema");
    if (kind === "import") return this.#outermost(schemas);
    if (kind === "include") return this.#unclaimed(importer, reference, schemas);
    const wsdls = /\bxsd\b/i.test(location) ? [] : others.filter((source) => source.kind === "wsdl");
    return this.#unclaimed(importer, reference, wsdls.length > 0 || /\bwsdl\b/i.test(location) ? wsdls : schemas);
  }

  /** For a namespace that nothing imports. */
  anywhere(namespace: string): Resolution | undefined {
    if (namespace === XS || isAlwaysBuiltIn(namespace)) return undefined;
    return this.#outermost(
      this.#pool.candidates(undefined).filter((source) => source.kind === "schema" && source.namespace === namespace),
    );
  }

  builtIn(namespace: string | undefined): Resolution | undefined {
    const source = namespace === undefined ? undefined : builtInSource(namespace);
    return source && { by: "built-in", sources: [source] };
  }

  /** Files with the wanted name that were passed over. */
  namesakes(importer: Source, reference: Reference): Source[] {
    return nameTests(reference).flatMap((test) =>
      this.#pool.candidates(importer, test).filter((source) => source !== importer),
    );
  }

  /** Copies count as one only if their own relative imports lead to copies too. */
  areCopies(a: Source, b: Source, assumed: Set<Source> = new Set()): boolean {
    if (a === b || assumed.has(a)) return true;
    if (a.namespace !== b.namespace || a.root?.children.length !== b.root?.children.length) return false;
    if (a.fingerprint !== b.fingerprint) return false;
    assumed.add(a);
    return a.references.every((reference) => {
      const [fromA, fromB] = [this.at(a, reference), this.at(b, reference)];
      return !fromA || !fromB || this.areCopies(fromA, fromB, assumed);
    });
  }

  distinct(sources: readonly Source[]): Source[] {
    const kept: Source[] = [];
    for (const source of sources.toSorted(byPath))
      if (!kept.some((other) => this.areCopies(source, other))) kept.push(source);
    return kept;
  }

  #named(importer: Source, reference: Reference): readonly Source[] {
    const sources =
      this.#namedBy.get(reference) ??
      (this.byLocation(importer, reference) ?? this.byName(importer, reference))?.sources ??
      [];
    this.#namedBy.set(reference, sources);
    return sources;
  }

  /** What a document pulls into its own namespace by location or name. */
  #parts(source: Source): Source[] {
    const own = source.references.filter(({ namespace, location }) => location && namespace === source.namespace);
    return own.flatMap((reference) => this.#named(source, reference));
  }

  /** A namespace that is spread over several files is entered through the one that includes the rest. */
  #outermost(sources: readonly Source[]): Resolution | undefined {
    if (sources.length < 2) return sources.length === 0 ? undefined : { by: "namespace", sources };
    return {
      by: "namespace",
      sources: this.distinct(rootsOf(sources.toSorted(byPath), (source) => this.#parts(source))),
    };
  }

  /** An include shares its namespace with its siblings, so only a file that nothing else accounts for can be meant. */
  #unclaimed(importer: Source, reference: Reference, sources: readonly Source[]): Resolution | undefined {
    if (reference.namespace !== importer.namespace && reference.kind === "wsdl") return this.#outermost(sources);
    const alike = importer.references.filter(
      ({ kind, namespace }) => kind === reference.kind && namespace === reference.namespace,
    );
    const named = alike.map((sibling) => this.#named(importer, sibling));
    const claimed = [importer, ...named.flat(), ...sources.flatMap((source) => this.#parts(source))];
    const wanted = wantedName(reference);
    const unclaimed = this.distinct(
      sources.filter(
        (source) =>
          !claimed.some((other) => this.areCopies(source, other)) &&
          !reachableFrom(source, (from) => this.#parts(from)).has(importer) &&
          !source.references.some((other) => other.location && wantedName(other) === wanted),
      ),
    );
    const open = named.filter((found) => found.length === 0).length;
    if (unclaimed.length === 0 || unclaimed.length < open) return undefined;
    // As many files as open includes: which is which does not matter, except to a redefinition.
    const all = unclaimed.length === open && alike.every(({ element }) => element.local !== "redefine");
    return { by: "namespace", sources: unclaimed, ...(all && { all }) };
  }
}

function fits(source: Source, { kind, namespace }: Reference): boolean {
  if (source.kind === "other" || (source.kind === "wsdl" && kind !== "wsdl")) return false;
  // A broken file is taken, so that its own defect is what gets reported.
  return (
    namespace === undefined ||
    source.namespace === namespace ||
    (source.namespace === "" && (kind === "include" || !source.root))
  );
}
