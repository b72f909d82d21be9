import type { XmlNode } from "../codec/nodes.js";
import { parseExpandedName } from "../xml/names.js";

/** The child elements, each with the namespace declarations that it inherits. */
export function elementsIn({ children, namespaces }: XmlNode): XmlNode[] {
  const elements = children.filter((child) => typeof child !== "string");
  return namespaces
    ? elements.map((child) => ({ ...child, namespaces: { ...namespaces, ...child.namespaces } }))
    : elements;
}

export function localName({ name }: XmlNode): string {
  return parseExpandedName(name).local;
}

/** .NET writes a character that a name cannot hold as `_x0020_`. */
export function decodeName(name: string): string {
  return name.replace(/_x([\dA-F]{4}|000[\dA-F]{5})_/gi, (_escape, hex: string) =>
    String.fromCodePoint(Number.parseInt(hex, 16)),
  );
}
