import { UsageError } from "../../../runtime/errors.js";
import {
  describeCodePoint,
  escapeAttribute,
  escapeText,
  findIllegalCharacter,
} from "../../../runtime/xml/characters.js";
import type { NamespaceScope } from "../../../runtime/xml/events.js";
import { XS } from "../../../runtime/xml/names.js";
import { readXml } from "../../../runtime/xml/reader.js";
import { ROOT_SCOPE } from "../../../runtime/xml/scope.js";

/** An element as it is written: with its prefixes, since attribute values depend on them. */
export interface Markup {
  readonly namespace: string;
  name: string;
  /** By qualified name, namespace declarations included. */
  readonly attributes: Map<string, string>;
  children: Content[];
}

/** A comment or a processing instruction. */
export interface Aside {
  readonly verbatim: string;
}

export type Content = Markup | Aside | string;
export type Attributes = Readonly<Record<string, string | number | bigint | boolean | undefined>>;

const ASIDE = /<!\[CDATA\[[\s\S]*?\]\]>|<!--[\s\S]*?-->|<\?[\s\S]*?\?>/g;

/** Leaves out the attributes and children that are undefined. */
export function markup(
  namespace: string,
  name: string,
  attributes: Attributes = {},
  children: readonly (Content | undefined)[] = [],
): Markup {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return {
    namespace,
    name,
    attributes: new Map(given.map(([key, value]) => [key, legal(String(value))])),
    children: children.flatMap((child) => (typeof child === "string" ? legal(child) : (child ?? []))),
  };
}

export function legal(text: string): string {
  const index = findIllegalCharacter(text);
  if (index < 0) return text;
  throw new UsageError(`XML cannot hold the character ${describeCodePoint(text.charCodeAt(index))}. Remove it.`);
}

export function isMarkup(content: Content): content is Markup {
  return typeof content !== "string" && "name" in content;
}

export function localOf({ name }: Markup): string {
  return name.slice(name.indexOf(":") + 1);
}

export function isXs(content: Content, ...locals: readonly string[]): boolean {
  return isMarkup(content) && content.namespace === XS && locals.includes(localOf(content));
}

export function xsChildren(parent: Markup, ...locals: readonly string[]): Markup[] {
  return parent.children.filter(isMarkup).filter((child) => isXs(child, ...locals));
}

export function declarationName(prefix: string): string {
  return prefix ? `xmlns:${prefix}` : "xmlns";
}

export function declarationsOf({ attributes }: Markup): Map<string, string> {
  const declarations = [...attributes].filter(([name]) => /^xmlns(:|$)/.test(name));
  return new Map(declarations.map(([name, namespace]) => [name.slice("xmlns:".length), namespace]));
}

/** The root, and the asides around it. Entities are expanded, so a DOCTYPE is not kept. */
export function parseMarkup(text: string): { root: Markup; document: Content[] } {
  const document: Content[] = [];
  const open: { element: Markup; scope: NamespaceScope }[] = [];
  const siblings = (): Content[] => open.at(-1)?.element.children ?? document;
  const qualified = ({ prefix, local }: { prefix: string; local: string }): string =>
    prefix ? `${prefix}:${local}` : local;
  let passed = 0;
  // The reader has no events for asides. No tag holds a "<", so they can be picked from the text between two tags.
  const keepAsides = (offset: number): void => {
    for (const [verbatim] of text.slice(passed, offset).matchAll(ASIDE)) {
      if (!/^<(!\[|\?xml\s)/.test(verbatim)) siblings().push({ verbatim: verbatim.replace(/\r\n?/g, "\n") });
    }
    passed = Math.max(passed, offset);
  };
  readXml(text, {
    open(tag): void {
      keepAsides(tag.offset);
      const element = markup(tag.namespace, qualified(tag));
      const declared = tag.scope === (open.at(-1)?.scope ?? ROOT_SCOPE) ? [] : tag.scope.declared;
      for (const [prefix, namespace] of declared) element.attributes.set(declarationName(prefix), namespace);
      for (const attribute of tag.attributes) element.attributes.set(qualified(attribute), attribute.value);
      siblings().push(element);
      open.push({ element, scope: tag.scope });
    },
    text: (piece) => void siblings().push(piece),
    close(offset): void {
      keepAsides(offset);
      open.pop();
    },
  });
  keepAsides(text.length);
  return { root: document.find(isMarkup) as Markup, document };
}

export function printMarkup(document: readonly Content[]): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${document.map((content) => `${print(content, "")}\n`).join("")}`;
}

/** With no `indent`, white space is content, and is printed as it is. */
function print(content: Content, indent?: string): string {
  if (typeof content === "string") return escapeText(content);
  if (!isMarkup(content)) return content.verbatim;
  const { name, attributes, children } = content;
  const start = `<${name}${[...attributes].map(([key, value]) => ` ${key}="${escapeAttribute(value)}"`).join("")}`;
  const hasText = children.some((child) => typeof child === "string" && /[^ \t\r\n]/.test(child));
  const asWritten = indent === undefined || hasText || isXs(content, "documentation", "appinfo");
  const inner = asWritten
    ? children.map((child) => print(child))
    : children
        .filter((child) => typeof child !== "string")
        .map((child) => `\n${indent}  ${print(child, `${indent}  `)}`);
  return inner.length === 0 ? `${start}/>` : `${start}>${inner.join("")}${asWritten ? "" : `\n${indent}`}</${name}>`;
}
