import type { Diagnostic } from "../diagnostic.js";
import type { DocumentElement } from "./bundle.js";
import {
  ambiguousImport,
  listNames,
  mismatchedImport,
  missingImport,
  type Site,
  substitutedImport,
} from "./import-diagnostics.js";
import { relativePaths } from "./location.js";
import type { Pool } from "./pool.js";
import { type Resolution, Resolver } from "./resolve.js";
import type { Source } from "./source.js";
import { collectUsedNamespaces, isSchema, schemasOf, targetNamespaceOf } from "./vocabulary.js";

/** Follows the imports from the entries, and keeps what they reach. */
export class Linker {
  readonly wsdls: Set<DocumentElement> = new Set();
  readonly schemas: Set<DocumentElement> = new Set();
  readonly targets: Map<DocumentElement, readonly DocumentElement[]> = new Map();
  /** The documents that each `wsdl:import` leads to. */
  readonly wsdlTargets: Map<DocumentElement, readonly DocumentElement[]> = new Map();
  /** Each file that was reached, and the one that stands for it: itself, or an earlier copy. */
  readonly reached: Map<Source, Source> = new Map();
  readonly missing: Site[] = [];
  readonly #pool: Pool;
  readonly #resolver: Resolver;
  readonly #report: (diagnostic: Diagnostic) => void;
  readonly #byNamespace = new Map<string | undefined, Source[]>();
  readonly #inline: DocumentElement[] = [];
  readonly #imported = new Set<DocumentElement>();
  readonly #fresh: Site[] = [];
  /** What its location did not settle waits until all locations are followed, WSDL imports first. */
  readonly #waiting: Record<"wsdl" | "located" | "bare", Site[]> = { wsdl: [], located: [], bare: [] };

  constructor(pool: Pool, entries: readonly Source[], report: (diagnostic: Diagnostic) => void) {
    this.#pool = pool;
    this.#resolver = new Resolver(pool);
    this.#report = report;
    for (const entry of entries) this.#offer(this.#reach(entry));
    this.#follow();
  }

  schemasFor(namespace: string): readonly DocumentElement[] {
    const present = this.#present(namespace);
    if (present.length > 0) return present;
    const rivals = this.#resolver.anywhere(namespace)?.sources ?? [];
    const [source] = rivals.length === 1 ? rivals : (this.#resolver.builtIn(namespace)?.sources ?? []);
    if (rivals[0] && rivals.length > 1) {
      const message = `The namespace ${namespace} is used with no import, and several files that differ define it: ${listNames(rivals)}. Import the right one by its path.`;
      this.#report({
        severity: "warning",
        code: "ambiguous-import",
        message,
        file: rivals[0].name,
        line: 1,
        column: 1,
      });
    }
    const root = source && this.#reach(source).root;
    this.#follow();
    return root ? [root] : [];
  }

  #reach(source: Source): Source {
    const known = this.reached.get(source);
    if (known) return known;
    const peers = this.#byNamespace.get(source.namespace) ?? [];
    const original = source.root && peers.find((peer) => this.#resolver.areCopies(source, peer));
    this.reached.set(source, original ?? source);
    if (original) return original;
    peers.push(source);
    this.#byNamespace.set(source.namespace, peers);
    for (const diagnostic of source.diagnostics()) this.#report(diagnostic);
    for (const reference of source.references) this.#fresh.push({ importer: source, reference });
    return source;
  }

  /** Makes a document one that compilation starts from. */
  #offer({ root }: Source): void {
    if (!root || this.wsdls.has(root)) return;
    for (const schema of schemasOf(root)) this.schemas.add(schema);
    if (isSchema(root)) return;
    this.wsdls.add(root);
    this.#inline.push(...schemasOf(root));
  }

  #present(namespace: string | undefined): DocumentElement[] {
    const files = (this.#byNamespace.get(namespace) ?? []).flatMap(({ kind, root }) =>
      kind === "schema" && root ? [root] : [],
    );
    // A file with no namespace may be here only as part of a schema that includes it.
    const standalone =
      namespace === "" ? files.filter((root) => this.schemas.has(root) || this.#imported.has(root)) : files;
    return [...this.#inline.filter((schema) => targetNamespaceOf(schema) === namespace), ...standalone];
  }

  #follow(): void {
    const reported = this.missing.length;
    const { wsdl, located, bare } = this.#waiting;
    for (;;) {
      for (let site = this.#fresh.shift(); site; site = this.#fresh.shift()) {
        const { importer, reference } = site;
        const found = this.#resolver.byLocation(importer, reference);
        if (found) this.#accept(site, found.sources);
        else (reference.kind === "wsdl" ? wsdl : reference.location ? located : bare).push(site);
      }
      const site = wsdl.shift() ?? located.shift() ?? bare.shift();
      if (!site) break;
      this.#search(site);
    }
    this.#reportMissing(this.missing.slice(reported));
  }

  #search(site: Site): void {
    const { importer, reference } = site;
    const { kind, namespace, location } = reference;
    const resolver = this.#resolver;
    const named = location === undefined ? undefined : resolver.byName(importer, reference);
    const present =
      kind === "import" && !named ? this.#present(namespace).filter((schema) => schema !== reference.parent) : [];
    const inline = present.some((schema) => this.#inline.includes(schema));
    if (present.length > 0 && (location === undefined || inline)) {
      this.#link(site, present);
      return;
    }
    const found = named ?? resolver.byNamespace(importer, reference);
    const sources = found ? this.#narrow(site, found) : [];
    const builtIn = kind === "include" ? undefined : resolver.builtIn(namespace);
    const misfit = resolver.at(importer, reference);
    if (sources.length > 1 && !found?.all) {
      this.#report(ambiguousImport(site, sources, builtIn !== undefined));
      this.#accept(site, builtIn?.sources ?? []);
    } else if (sources.length > 0) {
      const byFileName = relativePaths(location ?? "").some((path) => !path.includes("?"));
      if (!named && byFileName) this.#report(substitutedImport(site, sources));
      this.#accept(site, sources);
    } else if (present.length > 0) {
      this.#link(site, present);
    } else if (builtIn) {
      this.#accept(site, builtIn.sources);
    } else if (misfit?.root && (kind === "wsdl" || misfit.kind === "schema")) {
      // The schema reader has its own warning for an include.
      if (kind !== "include") this.#report(mismatchedImport(site, misfit));
      this.#accept(site, [misfit]);
    } else {
      this.missing.push(site);
      this.#link(site, []);
    }
  }

  /** Among rivals, those that the contract has by another import are no guess; nor is the name that was asked for. */
  #narrow({ importer, reference }: Site, { sources, all }: Resolution): readonly Source[] {
    if (sources.length < 2 || all || reference.kind === "include") return sources;
    const peers = this.#byNamespace.get(reference.namespace) ?? [];
    const present = sources.filter((source) => peers.some((peer) => this.#resolver.areCopies(source, peer)));
    if (present.length === 1) return present;
    return (reference.location === undefined && this.#resolver.byName(importer, reference)?.sources) || sources;
  }

  #accept(site: Site, sources: readonly Source[]): void {
    const { kind, namespace, parent } = site.reference;
    const documents = sources.map((source) => this.#reach(source));
    if (kind === "wsdl") {
      for (const document of documents) this.#offer(document);
      this.wsdlTargets.set(
        site.reference.element,
        documents.flatMap(({ root }) => root ?? []),
      );
      return;
    }
    const wanted = (root: DocumentElement): DocumentElement[] =>
      isSchema(root)
        ? [root]
        : schemasOf(root).filter((schema) => schema !== parent && targetNamespaceOf(schema) === namespace);
    this.#link(
      site,
      documents.flatMap(({ root }) => (root ? wanted(root) : [])),
    );
  }

  #link({ reference }: Site, schemas: readonly DocumentElement[]): void {
    if (reference.kind === "wsdl") return;
    this.targets.set(reference.element, schemas);
    for (const schema of schemas) {
      if (reference.kind === "import") this.#imported.add(schema);
      if (!isSchema(reference.parent)) this.schemas.add(schema);
    }
  }

  #reportMissing(sites: readonly Site[]): void {
    if (sites.length === 0) return;
    const used = new Set<string>();
    for (const { root } of this.reached.keys()) if (root) collectUsedNamespaces(root, used);
    for (const site of sites) {
      const { importer, reference } = site;
      const { kind, namespace, location } = reference;
      const harmless = kind === "import" && namespace !== undefined && !used.has(namespace);
      // With no location, an import only permits references to the namespace.
      const isOwn =
        kind === "import" && isSchema(reference.parent) && namespace === targetNamespaceOf(reference.parent);
      if ((harmless || isOwn) && location === undefined) continue;
      const namesake =
        this.#resolver.at(importer, reference) ??
        (location ? this.#resolver.namesakes(importer, reference)[0] : undefined);
      this.#report(missingImport(site, { harmless, namesake, fetchFailures: this.#pool.fetchFailures }));
    }
  }
}
