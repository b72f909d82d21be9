import type { Bundle, DocumentElement } from "../bundle/bundle.js";
import type { Diagnostics } from "../diagnostic.js";
import { childrenOf, derivationSet, token } from "./syntax.js";

/** An `xs:schema` element under one target namespace. A chameleon gives one for each namespace that includes it. */
export interface SchemaDocument {
  readonly node: DocumentElement;
  readonly targetNamespace: string;
  /** It took its namespace from the includer, and so do its references to no namespace. */
  readonly chameleon: boolean;
  readonly blockDefault: ReadonlySet<string>;
  readonly finalDefault: ReadonlySet<string>;
  readonly imported: ReadonlySet<string>;
  /** By `xs:include`, `xs:redefine` or `xs:override` element. */
  readonly included: Map<DocumentElement, SchemaDocument[]>;
}

export class SchemaDocuments {
  readonly #known = new Map<DocumentElement, Map<string, SchemaDocument>>();
  readonly #bundle: Bundle;
  readonly #diagnostics: Diagnostics;

  constructor(bundle: Bundle, diagnostics: Diagnostics) {
    this.#bundle = bundle;
    this.#diagnostics = diagnostics;
  }

  /** The documents that these schemas lead to and that no earlier call returned. */
  add(roots: readonly DocumentElement[]): SchemaDocument[] {
    const added: SchemaDocument[] = [];
    for (const root of roots) this.#document(root, "", added);
    for (const document of added) {
      for (const reference of childrenOf(document.node, "import", "include", "redefine", "override")) {
        const targets = this.#bundle.targets.get(reference) ?? [];
        if (reference.local === "import") {
          for (const target of targets) this.#document(target, "", added);
          continue;
        }
        const included = targets.map((target) => this.#document(target, document.targetNamespace, added));
        document.included.set(reference, included);
        for (const { targetNamespace } of included) {
          if (targetNamespace === document.targetNamespace) continue;
          this.#diagnostics.warning(
            "include-namespace",
            `The included schema has another target namespace, "${targetNamespace}", and is read as an import. Use xs:import.`,
            reference,
          );
        }
      }
    }
    return added;
  }

  #document(node: DocumentElement, includerNamespace: string, added: SchemaDocument[]): SchemaDocument {
    const stated = token(node, "targetNamespace") ?? "";
    const targetNamespace = stated || includerNamespace;
    const byNamespace = this.#known.get(node) ?? new Map<string, SchemaDocument>();
    this.#known.set(node, byNamespace);
    const known = byNamespace.get(targetNamespace);
    if (known) return known;
    const document: SchemaDocument = {
      node,
      targetNamespace,
      chameleon: stated !== targetNamespace,
      blockDefault: derivationSet(node, "blockDefault"),
      finalDefault: derivationSet(node, "finalDefault"),
      imported: new Set(childrenOf(node, "import").map((child) => token(child, "namespace") ?? "")),
      included: new Map(),
    };
    byNamespace.set(targetNamespace, document);
    added.push(document);
    return document;
  }
}
