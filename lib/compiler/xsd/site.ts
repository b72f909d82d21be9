import { type QName, resolveQName, XS } from "../../runtime/xml/names.js";
import type { DocumentElement } from "../bundle/bundle.js";
import { ANY_SIMPLE_TYPE, ANY_TYPE } from "./built-ins.js";
import type { SimpleType, TopLevel, TypeDefinition } from "./components.js";
import type { SchemaDocument } from "./documents.js";
import type { SchemaReader } from "./reader.js";
import type { Definition, SymbolSpace } from "./symbols.js";
import { token } from "./syntax.js";

/** Where in the schemas something is being read. */
export interface Site {
  readonly reader: SchemaReader;
  readonly document: SchemaDocument;
  /** What the anonymous types here belong to. */
  readonly owner: TypeDefinition | TopLevel;
  /** In a redefinition, outside its anonymous types: the definition that its own name refers to. */
  readonly original: Definition | undefined;
}

/** Resolves a QName that stands in an attribute of `node`. */
export function nameAt(text: string, node: DocumentElement, { reader, document }: Site): QName | undefined {
  const name = resolveQName(text, node.scope);
  if (!name) {
    const [prefix, local = ""] = text.trim().split(":");
    if (prefix === "xs" || prefix === "xsd") {
      const message = `The prefix of "${text}" is not declared; it is taken to mean XML Schema. Add xmlns:${prefix}="${XS}" to the schema.`;
      reader.diagnostics.warning("undeclared-prefix", message, node);
      return { namespace: XS, local };
    }
    const message = `The prefix of "${text}" is not declared. Add xmlns:${prefix}="…" to the schema.`;
    reader.diagnostics.error("undeclared-prefix", message, node);
    return undefined;
  }
  return document.chameleon && !name.namespace ? { namespace: document.targetNamespace, local: name.local } : name;
}

/** The original of the redefinition being read, if this is its name. */
export function originalOf(space: SymbolSpace, name: QName, { original }: Site): Definition | undefined {
  const same = original?.space === space && original.local === name.local && original.namespace === name.namespace;
  return same ? original : undefined;
}

/** What the `ref` of a group or an attribute group refers to. */
export function groupAt(space: SymbolSpace, node: DocumentElement, site: Site): Definition | undefined {
  const ref = token(node, "ref");
  if (!ref) {
    site.reader.diagnostics.error("missing-reference", `An xs:${node.local} in this place needs a "ref".`, node);
    return undefined;
  }
  const name = nameAt(ref, node, site);
  return name && (originalOf(space, name, site) ?? site.reader.require(space, name, node, site.document));
}

export function typeAt(text: string, node: DocumentElement, site: Site): TypeDefinition | undefined {
  const name = nameAt(text, node, site);
  return name && site.reader.typeNamed(name, node, site.document);
}

export function baseTypeAt(text: string, node: DocumentElement, site: Site): TypeDefinition | undefined {
  const name = nameAt(text, node, site);
  const original = name && originalOf("type", name, site);
  return original ? site.reader.type(original) : name && site.reader.typeNamed(name, node, site.document);
}

/** For the places that take only a simple type. */
export function asSimple(type: TypeDefinition | undefined, node: DocumentElement, { reader }: Site): SimpleType {
  if (type?.kind === "simple") return type;
  const message = `"${type?.name}" is a complex type, but this xs:${node.local} needs a simple one. Name a simple type.`;
  if (type === ANY_TYPE)
    reader.diagnostics.warning("simple-type-expected", `${message} It is read as xs:anySimpleType.`, node);
  else if (type) reader.diagnostics.error("simple-type-expected", message, node);
  return ANY_SIMPLE_TYPE;
}

/** The namespace of a local element or attribute. */
export function localNamespace(node: DocumentElement, { document }: Site): string {
  const form = token(node, "form") ?? token(document.node, `${node.local}FormDefault`);
  return token(node, "targetNamespace") ?? (form === "qualified" ? document.targetNamespace : "");
}
