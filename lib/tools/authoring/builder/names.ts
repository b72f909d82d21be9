import { UsageError } from "../../../runtime/errors.js";
import { isNcName } from "../../../runtime/xml/characters.js";
import type { NamespaceScope } from "../../../runtime/xml/events.js";
import { parseExpandedName, type QName, XML, XS } from "../../../runtime/xml/names.js";
import { extendScope, ROOT_SCOPE } from "../../../runtime/xml/scope.js";
import { declarationName, declarationsOf, isMarkup, isXs, legal, type Markup } from "./markup.js";

export const QNAME_ATTRIBUTES = ["type", "base", "itemType", "memberTypes", "ref", "substitutionGroup", "refer"];

export function ncName(name: string): string {
  if (isNcName(name)) return name;
  throw new UsageError(
    `${JSON.stringify(name)} is not an XML name. Start with a letter, and use only letters, digits, "_", "-" and ".".`,
  );
}

export function parseReference(reference: string, targetNamespace: string): QName {
  const builtIn = /^(xsd?|xml):(.*)$/.exec(reference);
  if (builtIn) return { namespace: builtIn[1] === "xml" ? XML : XS, local: ncName(builtIn[2] ?? "") };
  const { namespace, local } = parseExpandedName(reference);
  return { namespace: reference.startsWith("{") ? namespace : targetNamespace, local: ncName(local) };
}

/** Visits the schema's own elements, and not what annotations hold. */
export function walk(
  element: Markup,
  visit: (element: Markup, scope: NamespaceScope) => void,
  outer: NamespaceScope = ROOT_SCOPE,
): void {
  const scope = extendScope(outer, declarationsOf(element));
  visit(element, scope);
  if (isXs(element, "documentation", "appinfo")) return;
  for (const child of element.children) if (isMarkup(child)) walk(child, visit, scope);
}

/** Prefixes that mean the same all through a document. They are declared on its root as they are needed. */
export class Prefixes {
  readonly #root: Markup;
  readonly #declaredInside = new Set<string>();

  constructor(root: Markup) {
    this.#root = root;
    walk(root, (element) => {
      if (element !== root) for (const prefix of declarationsOf(element).keys()) this.#declaredInside.add(prefix);
    });
  }

  get mayHaveDefault(): boolean {
    return this.#declaredInside.has("") || Boolean(this.#root.attributes.get("xmlns"));
  }

  of(namespace: string, wish: string): string {
    if (namespace === XML) return "xml";
    const declared = declarationsOf(this.#root);
    for (const [prefix, bound] of declared) {
      if (prefix && bound === namespace && !this.#declaredInside.has(prefix)) return prefix;
    }
    let prefix = wish;
    for (let count = 2; declared.has(prefix) || this.#declaredInside.has(prefix); count++) prefix = wish + count;
    this.#root.attributes.set(declarationName(prefix), legal(namespace));
    return prefix;
  }
}

/** `wish`, or else that with a number. Case is not a difference: Java's classes and file names would clash. */
export function claimName(taken: Set<string>, wish: string): string {
  let name = wish;
  for (let count = 2; taken.has(name.toLowerCase()); count++) name = wish + count;
  taken.add(name.toLowerCase());
  return name;
}
