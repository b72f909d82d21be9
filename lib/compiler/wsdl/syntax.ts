import type { SourceLocation } from "../../runtime/descriptors/schema.js";
import { nearMiss } from "../../runtime/near-miss.js";
import type { DocumentElement } from "../bundle/bundle.js";
import type { WsdlComponent } from "./model.js";

/** Trimmed; undefined where it is absent or blank. */
export function attributeOf(element: DocumentElement | undefined, name: string): string | undefined {
  return element?.attributes.get(name)?.trim() || undefined;
}

export function tokensOf(element: DocumentElement, name: string): string[] {
  return element.attributes.get(name)?.match(/\S+/g) ?? [];
}

export function nameOf(element: DocumentElement): string {
  return attributeOf(element, "name") ?? "";
}

/** The children with that name, by default in the parent's own namespace. */
export function childrenOf(parent: DocumentElement | undefined, local: string, namespace?: string): DocumentElement[] {
  return (
    parent?.children.filter((child) => child.local === local && child.namespace === (namespace ?? parent.namespace)) ??
    []
  );
}

export function locationOf({ file, line, column }: SourceLocation): SourceLocation {
  return { file, line, column };
}

/** Takes the documentation from the first of `element` and `others` that has some. */
export function componentOf(element: DocumentElement, ...others: (DocumentElement | undefined)[]): WsdlComponent {
  const documentation = [element, ...others].map(documentationOf).find(Boolean);
  return { name: nameOf(element), location: locationOf(element), ...(documentation && { documentation }) };
}

function documentationOf(element: DocumentElement | undefined): string {
  const lines = childrenOf(element, "documentation").map(textOf).join("\n\n").split("\n");
  return lines
    .map((line) => line.trim())
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}

function textOf(node: DocumentElement | string): string {
  return typeof node === "string" ? node : node.content.map(textOf).join("");
}

/** The sentence that ends a message about an unknown name. */
export function suggestion(name: string, candidates: Iterable<string>, otherwise: string): string {
  const near = nearMiss(name, candidates);
  return near === undefined ? otherwise : `Did you mean "${near}"?`;
}

/** Gives each operation its method name: `name`, then `name$2` for a later one with the same name. */
export function keysOf(operations: readonly DocumentElement[]): Map<DocumentElement, string> {
  const counts = new Map<string, number>();
  const keys = new Map<DocumentElement, string>();
  for (const operation of operations) {
    const name = nameOf(operation);
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    keys.set(operation, count === 1 ? name : `${name}$${count}`);
  }
  return keys;
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
