import { resolveQName, XS } from "../../runtime/xml/names.js";
import type { DocumentElement } from "./bundle.js";

export const WSDL11 = "http://schemas.xmlsoap.org/wsdl/";
export const WSDL20 = "http://www.w3.org/ns/wsdl";

const QNAME_ATTRIBUTES = [
  ...["type", "ref", "base", "itemType", "memberTypes", "substitutionGroup", "refer"],
  ...["element", "message", "binding", "interface", "extends", `{${WSDL11}}arrayType`],
];

type Name = Pick<DocumentElement, "namespace" | "local">;

/** An element that asks for another document. */
export interface Reference {
  readonly element: DocumentElement;
  /** `wsdl` is a WSDL's own import or include; `include` also stands for `redefine` and `override`. */
  readonly kind: "wsdl" | "import" | "include";
  /** The target namespace that is wanted. A WSDL import may leave it open. */
  readonly namespace: string | undefined;
  readonly location: string | undefined;
  /** The `xs:schema`, `types` or WSDL root that it stands in. */
  readonly parent: DocumentElement;
}

export function isSchema({ namespace, local }: Name): boolean {
  return namespace === XS && local === "schema";
}

export function isWsdl({ namespace, local }: Name): boolean {
  return (namespace === WSDL11 && local === "definitions") || (namespace === WSDL20 && local === "description");
}

export function targetNamespaceOf(element: DocumentElement): string {
  return element.attributes.get("targetNamespace")?.trim() ?? "";
}

export function typesOf(root: DocumentElement): DocumentElement[] {
  return root.children.filter(
    (child) => child.local === "types" && (child.namespace === root.namespace || child.namespace === XS),
  );
}

/** The root itself, or the schemas inside a WSDL. */
export function schemasOf(root: DocumentElement): DocumentElement[] {
  return isSchema(root) ? [root] : [...typesOf(root), root].flatMap((parent) => parent.children.filter(isSchema));
}

export function referencesOf(root: DocumentElement): Reference[] {
  const parents = isSchema(root) ? [root] : [root, ...typesOf(root), ...schemasOf(root)];
  return parents.flatMap((parent) => parent.children.flatMap((element) => toReference(element, parent) ?? []));
}

function toReference(element: DocumentElement, parent: DocumentElement): Reference | undefined {
  const { local } = element;
  if (local !== "import" && local !== "include" && local !== "redefine" && local !== "override") return undefined;
  const attribute = (name: string): string | undefined => element.attributes.get(name)?.trim() || undefined;
  const location = attribute("schemaLocation") ?? attribute("location");
  const namespace = local === "import" ? attribute("namespace") : targetNamespaceOf(parent);
  if (element.namespace === XS) {
    const kind = local === "import" ? "import" : "include";
    return {
      element,
      parent,
      kind,
      namespace: isSchema(parent) || kind === "import" ? (namespace ?? "") : undefined,
      location,
    };
  }
  const inWsdl = element.namespace === WSDL11 || element.namespace === WSDL20;
  return inWsdl && (location ?? namespace) ? { element, parent, kind: "wsdl", namespace, location } : undefined;
}

/** Adds the namespaces whose components an element and its descendants refer to. */
export function collectUsedNamespaces(element: DocumentElement, used: Set<string>): void {
  if (element.local === "annotation" || element.local === "documentation") return;
  for (const name of QNAME_ATTRIBUTES) {
    for (const text of element.attributes.get(name)?.match(/\S+/g) ?? []) {
      const namespace = resolveQName(text, element.scope)?.namespace;
      if (namespace !== undefined) used.add(namespace);
    }
  }
  for (const child of element.children) collectUsedNamespaces(child, used);
}
