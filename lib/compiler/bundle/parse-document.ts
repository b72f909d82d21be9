import { XMLParser } from "fast-xml-parser";
import { escapeAttribute, escapeText } from "../../runtime/xml/characters.js";
import type { NamespaceScope, StartTag } from "../../runtime/xml/events.js";
import { expandedName } from "../../runtime/xml/names.js";
import { createLocator } from "../../runtime/xml/position.js";
import { readXml } from "../../runtime/xml/reader.js";
import { extendScope, ROOT_SCOPE } from "../../runtime/xml/scope.js";
import type { DocumentElement } from "./bundle.js";
import { DEFAULT_LIMITS } from "./limits.js";

/** fast-xml-parser's ordered form: one key for the name, beside the attributes. */
type OrderedNode = Record<string, unknown>;

const ATTRIBUTES = ":@";
const TEXT = "#text";
const CDATA = "#cdata";
/** No XML name starts with it. */
const GUARD = "$";
const PREDEFINED: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/**
 * Reads a WSDL or XSD document into a tree with namespaces and positions.
 * @throws XmlSyntaxError where the text is not well-formed, or nests deeper than `maxDepth`.
 */
export function parseDocument(file: string, text: string, maxDepth: number = DEFAULT_LIMITS.maxDepth): DocumentElement {
  const { markup, offsets } = check(text, maxDepth);
  const locate = createLocator(text);
  let index = 0;

  function toElement(node: OrderedNode, key: string, parentScope: NamespaceScope): DocumentElement {
    const { line, column } = locate(offsets[index++] ?? 0);
    const { scope, attributes } = readAttributes(node[ATTRIBUTES] as Record<string, string> | undefined, parentScope);
    const children: DocumentElement[] = [];
    const content: (DocumentElement | string)[] = [];
    for (const child of node[key] as OrderedNode[]) {
      const childKey = keyOf(child);
      if (childKey === TEXT || childKey === CDATA) {
        const piece = textOf(child);
        const last = content.at(-1);
        if (typeof last === "string") content[content.length - 1] = last + piece;
        else if (piece) content.push(piece);
      } else {
        const element = toElement(child, childKey, scope);
        children.push(element);
        content.push(element);
      }
    }
    const colon = key.indexOf(":");
    const namespace = scope.resolve(colon < 0 ? "" : key.slice(0, colon)) ?? "";
    const local = key.slice(key.startsWith(GUARD) ? 1 : colon + 1);
    return { namespace, local, attributes, children, content, scope, file, line, column };
  }

  const nodes = createParser(maxDepth).parse(markup) as OrderedNode[];
  const root = nodes.find((node) => keyOf(node) !== TEXT) as OrderedNode;
  return toElement(root, keyOf(root), ROOT_SCOPE);
}

function createParser(maxDepth: number): XMLParser {
  return new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    ignoreDeclaration: true,
    parseTagValue: false,
    trimValues: false,
    cdataPropName: CDATA,
    jPath: false,
    // Its own decoding skips character references, and would come before attribute normalisation.
    processEntities: false,
    maxNestedTags: maxDepth,
    // It throws on, or renames, legal names such as `prototype` and `toString`.
    attributeNamePrefix: GUARD,
    transformTagName: (name: string): string =>
      name === "prototype" || name in Object.prototype ? GUARD + name : name,
  });
}

/**
 * fast-xml-parser accepts mismatched tags, and misreads entity declarations and quotes in processing instructions.
 * So the runtime's reader checks the text first, and spells out the rare document that has either.
 */
function check(text: string, maxDepth: number): { markup: string; offsets: number[] } {
  const rewrite = /<!DOCTYPE|<\?(?!xml\s)/.test(text);
  const offsets: number[] = [];
  const open: StartTag[] = [];
  let markup = "";
  readXml(
    text,
    {
      open(tag: StartTag): void {
        offsets.push(tag.offset);
        if (!rewrite) return;
        markup += startTag(tag, open.at(-1)?.scope ?? ROOT_SCOPE);
        open.push(tag);
      },
      text(piece: string): void {
        if (rewrite) markup += escapeText(piece);
      },
      close(): void {
        const tag = open.pop();
        if (tag) markup += `</${qualifiedName(tag)}>`;
      },
    },
    { maxDepth, doctype: "allow" },
  );
  return { markup: rewrite ? markup : text, offsets };
}

function qualifiedName({ prefix, local }: { prefix: string; local: string }): string {
  return prefix ? `${prefix}:${local}` : local;
}

function startTag(tag: StartTag, parentScope: NamespaceScope): string {
  let markup = `<${qualifiedName(tag)}`;
  for (const [prefix, namespace] of tag.scope === parentScope ? [] : tag.scope.declared) {
    markup += ` xmlns${prefix && `:${prefix}`}="${escapeAttribute(namespace)}"`;
  }
  for (const attribute of tag.attributes)
    markup += ` ${qualifiedName(attribute)}="${escapeAttribute(attribute.value)}"`;
  return `${markup}>`;
}

function keyOf(node: OrderedNode): string {
  for (const key in node) if (key !== ATTRIBUTES) return key;
  return TEXT;
}

function textOf(node: OrderedNode): string {
  const sections = node[CDATA] as OrderedNode[] | undefined;
  return sections ? (sections[0]?.[TEXT] as string) : expandReferences(node[TEXT] as string);
}

function readAttributes(
  raw: Record<string, string> | undefined,
  parentScope: NamespaceScope,
): Pick<DocumentElement, "scope" | "attributes"> {
  const attributes = new Map<string, string>();
  let declared: Map<string, string> | undefined;
  let prefixed: [prefix: string, local: string, value: string][] | undefined;
  for (const key in raw) {
    const name = key.slice(GUARD.length);
    const value = expandReferences((raw[key] as string).replace(/[\t\n]/g, " "));
    const colon = name.indexOf(":");
    if (name === "xmlns" || name.startsWith("xmlns:")) {
      declared ??= new Map();
      declared.set(name.slice("xmlns:".length), value);
    } else if (colon < 0) {
      attributes.set(name, value);
    } else {
      prefixed ??= [];
      prefixed.push([name.slice(0, colon), name.slice(colon + 1), value]);
    }
  }
  const scope = declared ? extendScope(parentScope, declared) : parentScope;
  for (const [prefix, local, value] of prefixed ?? [])
    attributes.set(expandedName(scope.resolve(prefix), local), value);
  return { scope, attributes };
}

function expandReferences(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(#?\w+);/g, (reference, name: string) =>
    name.startsWith("#") ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : (PREDEFINED[name] ?? reference),
  );
}
