import { NodeBuilder, type XmlNode } from "../../codec/nodes.js";
import type { Named } from "../../descriptors/schema.js";
import type { StartTag, XmlHandler } from "../../xml/events.js";

/** An element's events, kept to be replayed: for headers, faults and messages with references. */
export interface Recording {
  tag: StartTag;
  readonly children: (Recording | string)[];
  end: number;
}

export class Recorder implements XmlHandler {
  readonly roots: Recording[] = [];
  readonly #open: Recording[] = [];

  open(tag: StartTag): void {
    const element: Recording = { tag, children: [], end: tag.offset };
    (this.#open.at(-1)?.children ?? this.roots).push(element);
    this.#open.push(element);
  }

  text(text: string): void {
    this.#open.at(-1)?.children.push(text);
  }

  close(offset: number): void {
    const element = this.#open.pop();
    if (element) element.end = offset;
  }
}

export type Replay = (element: Recording, handler: XmlHandler) => void;

export function replay(element: Recording, handler: XmlHandler): void {
  handler.open(element.tag);
  for (const child of element.children) {
    if (typeof child === "string") handler.text(child);
    else replay(child, handler);
  }
  handler.close(element.end);
}

export function nodeOf(element: Recording, play: Replay = replay): XmlNode {
  const builder = new NodeBuilder();
  play(element, builder);
  return builder.node;
}

export function elementsOf(element: Recording | undefined): Recording[] {
  return element?.children.filter((child) => typeof child !== "string") ?? [];
}

export function textOf(element: Recording): string {
  return element.children.map((child) => (typeof child === "string" ? child : textOf(child))).join("");
}

export function attributeOf(tag: StartTag, namespace: string, local: string): string | undefined {
  return tag.attributes.find((attribute) => attribute.local === local && attribute.namespace === namespace)?.value;
}

export function hasName(tag: StartTag, { name, namespace = "" }: Named): boolean {
  return tag.local === name && tag.namespace === namespace;
}
