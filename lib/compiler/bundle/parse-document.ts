import { XMLParser } from "fast-xml-parser";
import { escapeText } from "../../runtime/xml/characters.js";
import type { StartTag } from "../../runtime/xml/events.js";
import { expandedName } from "../../runtime/xml/names.js";
import { createLocator } from "../../runtime/xml/position.js";
import { readXml } from "../../runtime/xml/reader.js";
import type { DocumentElement } from "./bundle.js";
import { DEFAULT_LIMITS } from "./limits.js";

/** fast-xml-parser's ordered form: one key, which is the name. */
type OrderedNode = Record<string, unknown>;

const TEXT = "#text";
const CDATA = "#cdata";
/** It throws on, or renames, legal names such as `prototype`, so it is given this one for all. */
const ELEMENT = "e";
const PREDEFINED: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const NO_ATTRIBUTES: ReadonlyMap<string, string> = new Map();
const NOTHING: readonly never[] = [];

type Unfilled = { -readonly [Key in keyof DocumentElement]: DocumentElement[Key] };

/**
 * Reads a WSDL or XSD document into a tree with namespaces and positions.
 * @throws XmlSyntaxError where the text is not well-formed, or nests deeper than `maxDepth`.
 */
export function parseDocument(file: string, text: string, maxDepth: number = DEFAULT_LIMITS.maxDepth): DocumentElement {
  const { markup, elements } = check(file, text, maxDepth);
  let index = 0;

  function fill(nodes: readonly OrderedNode[]): DocumentElement {
    const element = elements[index++] as Unfilled;
    if (nodes.length === 0) return element;
    const children: DocumentElement[] = [];
    const content: (DocumentElement | string)[] = [];
    let run = "";
    for (const node of nodes) {
      const inner = node[ELEMENT] as OrderedNode[] | undefined;
      if (!inner) {
        run += textOf(node);
        continue;
      }
      const child = fill(inner);
      if (run) content.push(run);
      run = "";
      children.push(child);
      content.push(child);
    }
    if (run) content.push(run);
    // An array that grew has room for 16 more, and a copy has none.
    if (children.length > 0) element.children = children.slice();
    element.content = content.slice();
    return element;
  }

  const nodes = createParser(maxDepth).parse(markup) as OrderedNode[];
  return fill(nodes.find((node) => ELEMENT in node)?.[ELEMENT] as OrderedNode[]);
}

/** For nesting and text. Its reading of attributes would double its time, and the check has resolved them already. */
function createParser(maxDepth: number): XMLParser {
  return new XMLParser({
    preserveOrder: true,
    ignoreAttributes: true,
    ignoreDeclaration: true,
    parseTagValue: false,
    trimValues: false,
    cdataPropName: CDATA,
    jPath: false,
    // Its own decoding skips character references.
    processEntities: false,
    maxNestedTags: maxDepth,
    tagValueProcessor: (): undefined => undefined,
    // The name of `<a/>` comes with its slash.
    transformTagName: (name: string): string => (name.endsWith("/") ? `${ELEMENT}/` : ELEMENT),
  });
}

/**
 * fast-xml-parser accepts mismatched tags, and misreads entity declarations and quotes in processing instructions.
 * So the runtime's reader checks the text first, and spells out the rare document that has either.
 * The elements are in document order, and still empty.
 */
function check(file: string, text: string, maxDepth: number): { markup: string; elements: Unfilled[] } {
  const rewrite = /<!DOCTYPE|<\?(?!xml\s)/.test(text);
  const locate = createLocator(text);
  const elements: Unfilled[] = [];
  let markup = "";
  readXml(
    text,
    {
      open(tag: StartTag): void {
        const { namespace, local, scope } = tag;
        const { line, column } = locate(tag.offset);
        const attributes = attributesOf(tag);
        elements.push({ namespace, local, attributes, children: NOTHING, content: NOTHING, scope, file, line, column });
        if (rewrite) markup += `<${ELEMENT}>`;
      },
      text(piece: string): void {
        if (rewrite) markup += escapeText(piece);
      },
      close(): void {
        if (rewrite) markup += `</${ELEMENT}>`;
      },
    },
    { maxDepth, doctype: "allow" },
  );
  return { markup: rewrite ? markup : text, elements };
}

/** Those with no prefix come first. */
function attributesOf({ attributes }: StartTag): ReadonlyMap<string, string> {
  if (attributes.length === 0) return NO_ATTRIBUTES;
  const byName = new Map<string, string>();
  for (const { prefix, local, value } of attributes) if (!prefix) byName.set(local, value);
  for (const { prefix, namespace, local, value } of attributes)
    if (prefix) byName.set(expandedName(namespace, local), value);
  return byName;
}

function textOf(node: OrderedNode): string {
  const sections = node[CDATA] as OrderedNode[] | undefined;
  return sections ? (sections[0]?.[TEXT] as string) : expandReferences(node[TEXT] as string);
}

function expandReferences(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(#?\w+);/g, (reference, name: string) =>
    name.startsWith("#") ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : (PREDEFINED[name] ?? reference),
  );
}
