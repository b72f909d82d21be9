import type { XmlNode } from "../codec/nodes.js";
import type { TypeId } from "../descriptors/schema.js";
import { builtInType } from "../values/built-in-types.js";
import { MSDATA, XS } from "../xml/names.js";
import { elementsIn, localName } from "./scoped-node.js";

/** A table's columns by their XML names, each with the built-in type that it derives from, where that is known. */
export type Columns = Map<string, TypeId | undefined>;

/** The top-level declarations of the schemas that come before a diffgram. */
export class InlineSchema {
  readonly tables: Map<string, Columns> = new Map();
  readonly name: string | undefined;
  readonly #declarations: readonly XmlNode[];

  constructor(declarations: readonly XmlNode[]) {
    this.#declarations = declarations;
    const root = declarations.filter(({ attributes }) => attributes?.[`{${MSDATA}}IsDataSet`] === "true").at(-1);
    this.name = root?.attributes?.name;
    for (const table of root ? this.#members(root) : []) this.#addTable(table);
  }

  #addTable(table: XmlNode): void {
    const columns: Columns = new Map();
    if (this.tables.has(nameOf(table))) return;
    this.tables.set(nameOf(table), columns);
    for (const member of this.#members(table)) {
      const isTable = localName(member) === "element" && this.#members(member).length > 0;
      if (isTable) this.#addTable(member);
      else columns.set(nameOf(member), this.#builtInOf(member, 0));
    }
  }

  /** The elements and attributes of an element's complex type. */
  #members(element: XmlNode): XmlNode[] {
    const within = (node: XmlNode): XmlNode[] =>
      elementsIn(node).flatMap((child) => {
        if (/^(complexType|sequence|choice|all|simpleContent|extension)$/.test(localName(child))) return within(child);
        if (!/^(element|attribute)$/.test(localName(child))) return [];
        return [this.#find(localName(child), child.attributes?.ref) ?? child];
      });
    return within(this.#find("complexType", element.attributes?.type) ?? element);
  }

  #builtInOf(node: XmlNode, depth: number): TypeId | undefined {
    const type = node.attributes?.type ?? node.attributes?.base;
    const builtIn = builtInNamed(type, node);
    if (builtIn) return builtIn;
    const next =
      this.#find("simpleType", type) ??
      elementsIn(node).find((child) => /^(simpleType|restriction)$/.test(localName(child)));
    return next && depth < 32 ? this.#builtInOf(next, depth + 1) : undefined;
  }

  #find(kind: string, qualifiedName: string | undefined): XmlNode | undefined {
    const name = qualifiedName?.replace(/^.*:/, "");
    return name
      ? this.#declarations.find((node) => localName(node) === kind && node.attributes?.name === name)
      : undefined;
  }
}

export function builtInNamed(qualifiedName: string | undefined, { namespaces }: XmlNode): TypeId | undefined {
  const [local, prefix] = qualifiedName?.split(":").reverse() ?? [];
  const isSchemaType = prefix === undefined || namespaces?.[prefix] === XS;
  return isSchemaType && builtInType(`xs:${local}`) ? `xs:${local}` : undefined;
}

function nameOf({ attributes }: XmlNode): string {
  return attributes?.name ?? attributes?.ref?.replace(/^.*:/, "") ?? "";
}
