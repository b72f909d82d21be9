import { DOMImplementation } from "@xmldom/xmldom";
import { escapeAttribute, escapeText } from "../xml/characters.js";
import type { NamespaceScope } from "../xml/events.js";
import { XMLNS } from "../xml/names.js";
import { readXml } from "../xml/reader.js";

const ELEMENT_NODE = 1;

/** Builds the DOM with the reader that decodes messages, so that no two parsers can see two different messages. */
export function parse(
  xml: string,
  document: Document = new DOMImplementation().createDocument(null, "", null),
): Element {
  const open: { element: Element; scope: NamespaceScope }[] = [];
  let root: Element | undefined;
  const qualified = ({ prefix, local }: { prefix: string; local: string }): string =>
    prefix ? `${prefix}:${local}` : local;
  readXml(
    xml,
    {
      open(tag) {
        const element = document.createElementNS(tag.namespace || null, qualified(tag));
        const parent = open.at(-1);
        for (const [prefix, namespace] of tag.scope === parent?.scope ? [] : tag.scope.declared) {
          element.setAttributeNS(XMLNS, declaration(prefix), namespace);
        }
        for (const each of tag.attributes) element.setAttributeNS(each.namespace || null, qualified(each), each.value);
        parent?.element.appendChild(element);
        root ??= element;
        open.push({ element, scope: tag.scope });
      },
      text(text) {
        if (text !== "") open.at(-1)?.element.appendChild(document.createTextNode(text));
      },
      close: () => open.pop(),
    },
    { doctype: "refuse" },
  );
  return root as Element;
}

/** Reads content as if it stood in `parent`, and puts it before `next`. */
export function insert(xml: string, parent: Element, next: Node | null = null): Element[] {
  const declarations = [...namespacesAt(parent)].map(
    ([prefix, uri]) => ` ${declaration(prefix)}="${escapeAttribute(uri)}"`,
  );
  const holder = parse(`<holder${declarations.join("")}>${xml}</holder>`, parent.ownerDocument);
  const elements = childrenOf(holder);
  for (const node of Array.from(holder.childNodes)) parent.insertBefore(node, next);
  return elements;
}

export function serialize(node: Node): string {
  if (!isElement(node)) return keepLineEnds(escapeText(node.nodeValue ?? ""));
  const attributes = Array.from(node.attributes, ({ name, value }) => ` ${name}="${escapeAttribute(value)}"`);
  return `<${node.tagName}${keepLineEnds(attributes.join(""))}>${serializeContent(node)}</${node.tagName}>`;
}

export function serializeContent(element: Element): string {
  return Array.from(element.childNodes, serialize).join("");
}

/** Parsers with XML 1.1's habits, xmldom among them, would read these as line feeds. */
function keepLineEnds(xml: string): string {
  return xml.replace(/[\u0085\u2028\u2029]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function declaration(prefix: string): string {
  return prefix ? `xmlns:${prefix}` : "xmlns";
}

/** By prefix; `""` is the default namespace. */
export function namespacesAt(node: Node | null): Map<string, string> {
  if (!node || !isElement(node)) return new Map();
  const namespaces = namespacesAt(node.parentNode);
  for (const { namespaceURI, prefix, localName, value } of Array.from(node.attributes)) {
    if (namespaceURI === XMLNS) namespaces.set(prefix ? localName : "", value);
  }
  return namespaces;
}

export function isElement(node: Node): node is Element {
  return node.nodeType === ELEMENT_NODE;
}

export function is(element: Element, namespace: string | null, local: string): boolean {
  return element.localName === local && element.namespaceURI === namespace;
}

export function childrenOf(parent: Element | undefined): Element[] {
  return Array.from(parent?.childNodes ?? []).filter(isElement);
}

export function child(parent: Element | undefined, namespace: string | null, local: string): Element | undefined {
  return childrenOf(parent).find((element) => is(element, namespace, local));
}

/** The element and all below it, in document order. */
export function subtree(element: Element, found: Element[] = []): Element[] {
  found.push(element);
  for (const each of childrenOf(element)) subtree(each, found);
  return found;
}

export function algorithmOf(element: Element | undefined): string {
  return element?.getAttribute("Algorithm") ?? "";
}

export function bytesOf(element: Element | undefined): Buffer {
  return Buffer.from(element?.textContent ?? "", "base64");
}
