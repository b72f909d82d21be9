import type { SourceLocation } from "../../runtime/descriptors/schema.js";
import type { DocumentElement } from "../bundle/bundle.js";

const MIN_VERSION = "{http://www.w3.org/2007/XMLSchema-versioning}minVersion";

/** Conditional inclusion: the author keeps this element from XSD 1.0 processors. */
export function needsLaterVersion(node: DocumentElement): boolean {
  const version = node.attributes.get(MIN_VERSION);
  return version !== undefined && Number(version) > 1;
}

function isChild(child: DocumentElement, parent: DocumentElement, names: readonly string[]): boolean {
  return names.includes(child.local) && child.namespace === parent.namespace && !needsLaterVersion(child);
}

/** The children in XSD's namespace that have one of these names. */
export function childrenOf(node: DocumentElement, ...names: string[]): DocumentElement[] {
  return node.children.filter((child) => isChild(child, node, names));
}

export function childOf(node: DocumentElement, ...names: string[]): DocumentElement | undefined {
  for (const child of node.children) if (isChild(child, node, names)) return child;
  return undefined;
}

export function token(node: DocumentElement, name: string): string | undefined {
  return node.attributes.get(name)?.trim();
}

export function tokens(text: string | undefined): string[] {
  return text?.split(/[ \t\r\n]+/).filter(Boolean) ?? [];
}

export function flag(node: DocumentElement, name: string): boolean | undefined {
  const value = token(node, name);
  return value === undefined ? undefined : value === "true" || value === "1";
}

export const NO_DERIVATIONS: ReadonlySet<string> = new Set();
const ALL_DERIVATIONS: ReadonlySet<string> = new Set(["extension", "restriction", "substitution", "list", "union"]);

/** The value of `block`, `final` or one of their defaults. */
export function derivationSet(node: DocumentElement, name: string, fallback = NO_DERIVATIONS): ReadonlySet<string> {
  const value = token(node, name);
  if (value === undefined) return fallback;
  return value === "#all" ? ALL_DERIVATIONS : new Set(tokens(value));
}

export function locationOf({ file, line, column }: SourceLocation): SourceLocation {
  return { file, line, column };
}

export function isBuiltInFile({ file }: SourceLocation): boolean {
  return file.startsWith("built-in:");
}

function textOf(node: DocumentElement): string {
  return node.content.map((part) => (typeof part === "string" ? part : textOf(part))).join("");
}

/** The text of the element's `xs:documentation`, without markup and indentation. */
export function documentationOf(node: DocumentElement): string | undefined {
  if (!childOf(node, "annotation")) return undefined;
  const texts: string[] = [];
  for (const annotation of childrenOf(node, "annotation"))
    for (const documentation of childrenOf(annotation, "documentation")) texts.push(textOf(documentation));
  const text = texts.join("\n\n").trim();
  if (!text.includes("\n")) return text || undefined;
  const lines = text.split("\n").map((line) => line.trim());
  return lines.join("\n").replace(/\n{3,}/g, "\n\n");
}

export function annotationsOf(node: DocumentElement): { documentation: string | undefined; source: SourceLocation } {
  return { documentation: documentationOf(node), source: locationOf(node) };
}
