import { expandedName, type QName } from "../../runtime/xml/names.js";
import type { DocumentElement } from "../bundle/bundle.js";
import type { Diagnostics } from "../diagnostic.js";
import { canonicalForm } from "./canonical-form.js";
import { append, compareText, groupBy } from "./collections.js";
import type { SchemaDocument } from "./documents.js";
import { childrenOf, isBuiltInFile, token } from "./syntax.js";

export type SymbolSpace = "type" | "element" | "attribute" | "group" | "attributeGroup" | "notation";

const TOP_LEVEL = ["simpleType", "complexType", "element", "attribute", "group", "attributeGroup", "notation"];

/** A top-level definition or declaration, not yet read. */
export interface Definition extends QName {
  readonly space: SymbolSpace;
  readonly node: DocumentElement;
  readonly document: SchemaDocument;
  /** What it replaces, inside `xs:redefine`. */
  original?: Definition;
  redefined?: true;
}

function keyOf(space: SymbolSpace, { namespace, local }: QName): string {
  return `${space} ${expandedName(namespace, local)}`;
}

/** Which of several definitions of a name counts. It never depends on the order in which files were given. */
function byPrecedence(a: Definition, b: Definition): number {
  return (
    Number(a.redefined ?? false) - Number(b.redefined ?? false) ||
    Number(isBuiltInFile(a.node)) - Number(isBuiltInFile(b.node)) ||
    Number(!a.original) - Number(!b.original) ||
    compareText(a.node.file, b.node.file) ||
    a.node.line - b.node.line ||
    a.node.column - b.node.column
  );
}

export class SymbolTable {
  readonly #definitions = new Map<string, Definition>();
  readonly #byLocalName = new Map<string, Definition[]>();
  readonly #diagnostics: Diagnostics;
  readonly #byDocument = new Map<SchemaDocument, Map<string, Definition[]>>();

  constructor(diagnostics: Diagnostics) {
    this.#diagnostics = diagnostics;
  }

  get(space: SymbolSpace, name: QName): Definition | undefined {
    return this.#definitions.get(keyOf(space, name));
  }

  /** The contract's own definitions with a local name, in whatever namespace. */
  named(space: SymbolSpace, local: string): readonly Definition[] {
    return this.#byLocalName.get(`${space} ${local}`) ?? [];
  }

  all(): Iterable<Definition> {
    return this.#definitions.values();
  }

  /** Returns the definitions that were new. */
  add(documents: readonly SchemaDocument[]): Definition[] {
    const found: Definition[] = [];
    const redefinitions: [Definition, SchemaDocument[]][] = [];
    for (const document of documents) {
      const own = new Map<string, Definition[]>();
      this.#byDocument.set(document, own);
      for (const parent of [document.node, ...document.included.keys()]) {
        for (const definition of this.#definitionsIn(parent, document)) {
          found.push(definition);
          append(own, keyOf(definition.space, definition), definition);
          const targets = document.included.get(parent);
          if (targets) redefinitions.push([definition, targets]);
        }
      }
    }
    for (const [definition, targets] of redefinitions) this.#redefine(definition, targets);

    const added: Definition[] = [];
    for (const [key, rivals] of groupBy(found, (definition) => keyOf(definition.space, definition))) {
      const known = this.#definitions.get(key);
      const winner = known ?? rivals.sort(byPrecedence)[0];
      if (!winner) continue;
      for (const rival of rivals) if (rival !== winner) this.#checkDuplicate(winner, rival);
      if (known) continue;
      delete winner.redefined;
      this.#definitions.set(key, winner);
      if (!isBuiltInFile(winner.node)) append(this.#byLocalName, `${winner.space} ${winner.local}`, winner);
      added.push(winner);
    }
    return added;
  }

  #definitionsIn(parent: DocumentElement, document: SchemaDocument): Definition[] {
    return childrenOf(parent, ...TOP_LEVEL).flatMap((node) => {
      const local = token(node, "name");
      if (!local) {
        this.#diagnostics.warning("missing-name", `A top-level xs:${node.local} is left out: give it a name.`, node);
        return [];
      }
      const space = (node.local.endsWith("Type") ? "type" : node.local) as SymbolSpace;
      return [{ space, namespace: document.targetNamespace, local, node, document }];
    });
  }

  /** The original is the nearest definition in the redefined schema or in those that it includes. */
  #redefine(definition: Definition, targets: readonly SchemaDocument[]): void {
    const key = keyOf(definition.space, definition);
    const reached = new Set(targets);
    for (const document of reached) {
      const original = this.#byDocument
        .get(document)
        ?.get(key)
        ?.find((candidate) => candidate !== definition);
      if (original) {
        definition.original = original;
        original.redefined = true;
        return;
      }
      for (const included of document.included.values()) for (const next of included) reached.add(next);
    }
    if (targets.length === 0) return;
    this.#diagnostics.warning(
      "nothing-to-redefine",
      `The redefined schema has no ${definition.space} "${definition.local}". Move this definition out of xs:redefine.`,
      definition.node,
    );
  }

  #checkDuplicate(winner: Definition, rival: Definition): void {
    if (rival.redefined || isBuiltInFile(rival.node) || isBuiltInFile(winner.node)) return;
    const form = canonicalForm(rival.node, rival.document);
    const original = winner.original;
    if (form === canonicalForm(winner.node, winner.document)) return;
    if (original && form === canonicalForm(original.node, original.document)) return;
    this.#diagnostics.warning(
      "duplicate-definition",
      `The ${rival.space} "${rival.local}" is defined differently at ${winner.node.file}:${winner.node.line}, and that definition is used. Remove or rename one of the two.`,
      rival.node,
    );
  }
}
