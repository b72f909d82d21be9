import { type QName, resolveQName, XS } from "../../runtime/xml/names.js";
import type { DocumentElement } from "../bundle/bundle.js";
import { targetNamespaceOf } from "../bundle/vocabulary.js";
import type { Diagnostics } from "../diagnostic.js";
import { attributeOf, childrenOf, groupBy, nameOf, suggestion } from "./syntax.js";

const KINDS = ["message", "portType", "interface", "binding", "service"] as const;

export type DefinitionKind = (typeof KINDS)[number];

/** The top-level components of all the WSDL documents in a bundle, and the references between them. */
export class Definitions {
  readonly diagnostics: Diagnostics;
  readonly #rootOf = new Map<DocumentElement, DocumentElement>();
  readonly #byKind: Map<string, DocumentElement[]>;
  readonly #byLocalName: Map<string, DocumentElement[]>;

  constructor(roots: readonly DocumentElement[], diagnostics: Diagnostics) {
    this.diagnostics = diagnostics;
    for (const root of roots) for (const kind of KINDS) this.#index(root, kind);
    this.#byKind = groupBy(this.#rootOf.keys(), ({ local }) => local);
    this.#byLocalName = groupBy(this.#rootOf.keys(), (element) => `${element.local} ${nameOf(element)}`);
  }

  #index(root: DocumentElement, kind: DefinitionKind): void {
    const seen = new Map<string, DocumentElement>();
    for (const element of this.named(root, kind)) {
      const first = seen.get(nameOf(element));
      if (first) {
        const message = `The ${kind} "${nameOf(element)}" is already defined on line ${first.line}, and that one is used. Remove or rename this one.`;
        this.diagnostics.warning("duplicate-definition", message, element);
      } else {
        seen.set(nameOf(element), element);
        this.#rootOf.set(element, root);
      }
    }
  }

  /** The children of that kind that have a name; the others are reported. */
  named(parent: DocumentElement, local: string): DocumentElement[] {
    return childrenOf(parent, local).filter((child) => this.required(child, "name") !== undefined);
  }

  required(element: DocumentElement, attribute: string): string | undefined {
    const value = attributeOf(element, attribute);
    if (value === undefined) {
      const message = `This ${element.local} has no "${attribute}" attribute. Add one.`;
      this.diagnostics.error("missing-attribute", message, element);
    }
    return value;
  }

  all(kind: DefinitionKind): readonly DocumentElement[] {
    return this.#byKind.get(kind) ?? [];
  }

  qualifiedName(definition: DocumentElement): QName {
    const root = this.#rootOf.get(definition);
    return { namespace: root ? targetNamespaceOf(root) : "", local: nameOf(definition) };
  }

  /** Follows the reference in a required attribute. */
  follow(element: DocumentElement, attribute: string, kind: DefinitionKind): DocumentElement | undefined {
    const written = this.required(element, attribute);
    return written === undefined ? undefined : this.find(written, element, kind);
  }

  /** A reference with the wrong prefix, or none, still finds its definition where only one namespace has that name. */
  find(written: string, element: DocumentElement, kind: DefinitionKind): DocumentElement | undefined {
    const local = localPart(written);
    const wanted = resolveQName(written, element.scope)?.namespace;
    const namesakes = this.#byLocalName.get(`${kind} ${local}`) ?? [];
    const byNamespace = groupBy(namesakes, (definition) => this.qualifiedName(definition).namespace);
    const exact = wanted === undefined ? undefined : byNamespace.get(wanted);
    if (exact) return this.#nearest(exact, element);

    const sought = wanted === undefined ? "has a prefix that is not declared" : `is not defined in ${describe(wanted)}`;
    const homes = [...byNamespace.keys()].map(describe).join(" and ");
    if (byNamespace.size === 1) {
      const message = `The ${kind} "${written}" ${sought}; the one in ${homes} is used. Give the reference a prefix for that namespace.`;
      this.diagnostics.warning("wrong-namespace", message, element);
      return this.#nearest(namesakes, element);
    }
    const remedy = homes
      ? `There is one in ${homes}: use the prefix of the one that is meant.`
      : suggestion(local, this.all(kind).map(nameOf), "Define it, or add the WSDL file that does.");
    const code = kind === "portType" ? "unknown-port-type" : `unknown-${kind}`;
    this.diagnostics.error(code, `The ${kind} "${written}" ${sought}. ${remedy}`, element);
    return undefined;
  }

  /** Separate contracts in one bundle often share a namespace and names: each means its own, or one that it imports. */
  #nearest(candidates: readonly DocumentElement[], element: DocumentElement): DocumentElement | undefined {
    const own = candidates.find(({ file }) => file === element.file);
    if (own || candidates.length === 1) return own ?? candidates[0];
    const root = [...this.#rootOf.values()].find(({ file }) => file === element.file);
    const imports = [...childrenOf(root, "import"), ...childrenOf(root, "include")];
    const wanted = new Set(imports.map((child) => fileName(attributeOf(child, "location") ?? "")));
    const imported = candidates.filter(({ file }) => wanted.has(fileName(file)));
    const folder = element.file.slice(0, element.file.lastIndexOf("/") + 1);
    const beside = imported.filter(({ file }) => file.startsWith(folder));
    const [chosen, ...others] = [beside, imported].find(({ length }) => length > 0) ?? candidates;
    if (chosen && others.length > 0) {
      const message = `The ${chosen.local} "${nameOf(chosen)}" is also defined in ${others.map(({ file }) => file).join(", ")}; this one is used. Remove the copies that are not meant.`;
      this.diagnostics.warning("duplicate-definition", message, chosen);
    }
    return chosen;
  }

  /** The name of a schema component, which is resolved later. */
  schemaName(written: string, element: DocumentElement): QName | undefined {
    const name = resolveQName(written, element.scope);
    if (name) return name;
    const prefix = written.slice(0, written.indexOf(":"));
    const problem = `The prefix of "${written}" is not declared`;
    if (prefix === "xs" || prefix === "xsd") {
      const message = `${problem}; it is taken to mean XML Schema. Add xmlns:${prefix}="${XS}" to the root element.`;
      this.diagnostics.warning("undeclared-prefix", message, element);
      return { namespace: XS, local: localPart(written) };
    }
    this.diagnostics.error("undeclared-prefix", `${problem}. Add xmlns:${prefix}="…" to the root element.`, element);
    return undefined;
  }
}

export function localPart(written: string): string {
  return written.slice(written.indexOf(":") + 1);
}

function fileName(location: string): string {
  return location.split(/[/\\]/).at(-1)?.toLowerCase() ?? "";
}

function describe(namespace: string): string {
  return namespace === "" ? "the empty namespace" : `the namespace "${namespace}"`;
}
