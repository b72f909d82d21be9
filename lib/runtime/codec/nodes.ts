import { type Issue, ValidationError } from "../errors.js";
import { describeCodePoint, escapeAttribute, escapeText, findIllegalCharacter, isNcName } from "../xml/characters.js";
import type { NamespaceScope, StartTag, XmlHandler } from "../xml/events.js";
import { parseExpandedName, XML, XMLNS, XSI } from "../xml/names.js";
import { sharedName } from "../xml/shared-name.js";
import { isMembers, setOwn } from "./properties.js";

/** An element that no type describes. Names are `{namespace}local`, or bare for no namespace. */
export interface XmlNode {
  name: string;
  attributes?: Record<string, string>;
  children: (XmlNode | string)[];
  /** By prefix: the declarations that its text and attribute values may depend on. */
  namespaces?: Record<string, string>;
}

const PREFIX = /(?<![\p{L}\p{N}_.-])([\p{L}_][\p{L}\p{N}_.-]*):(?=[\p{L}_*])/gu;
const MAX_DEPTH = 256;

/** Most colons are those of times and URLs. */
export function mayHavePrefix(text: string): boolean {
  return /:[^\d\s/]/.test(text);
}

/** The declared prefixes that a text seems to use. Without a type, there is no telling whether it holds QNames. */
export function prefixesIn(text: string, scope: NamespaceScope): [prefix: string, namespace: string][] {
  const found: [string, string][] = [];
  if (!mayHavePrefix(text)) return found;
  PREFIX.lastIndex = 0;
  for (let match = PREFIX.exec(text); match; match = PREFIX.exec(text)) {
    const prefix = match[1] ?? "";
    const namespace = scope.resolve(prefix);
    if (namespace && prefix !== "xml") found.push([prefix, namespace]);
  }
  return found;
}

/** Builds a node from the events of one element. */
export class NodeBuilder implements XmlHandler {
  node: XmlNode = { name: "", children: [] };
  readonly #open: { node: XmlNode; scope: NamespaceScope }[] = [];

  open({ namespace, local, attributes, scope }: StartTag): void {
    const name = sharedName(namespace, local);
    const node: XmlNode = attributes.length > 0 ? { name, attributes: {}, children: [] } : { name, children: [] };
    this.add(node);
    this.#open.push({ node, scope });
    if (!node.attributes) return;
    for (const given of attributes) {
      setOwn(node.attributes, sharedName(given.namespace, given.local), given.value);
      if (given.local === "type" && given.namespace === XSI && !given.value.includes(":")) this.keep("");
    }
  }

  /** Adds a whole node to the open one. */
  add(node: XmlNode): void {
    const parent = this.#open.at(-1);
    if (parent) parent.node.children.push(node);
    else this.node = node;
  }

  text(text: string): void {
    const node = this.#open.at(-1)?.node;
    // A literal has room for one child, where `push` would reserve it for seventeen.
    if (node?.children.length === 0 && text !== "") node.children = [text];
    else if (node) appendText(node.children, text);
  }

  close(): void {
    const current = this.#open.at(-1);
    if (!current) return;
    const { node, scope } = current;
    for (const text of node.attributes ? [...Object.values(node.attributes), ...node.children] : node.children) {
      if (typeof text === "string") for (const [prefix] of prefixesIn(text, scope)) this.keep(prefix);
    }
    this.#open.pop();
  }

  /** Records a declaration that the open element's values need. */
  keep(prefix: string): void {
    const current = this.#open.at(-1);
    const namespace = current?.scope.resolve(prefix);
    if (!current || !namespace || prefix === "xml") return;
    current.node.namespaces ??= {};
    setOwn(current.node.namespaces, prefix, namespace);
  }
}

export function appendText(items: unknown[], text: string): void {
  const last = items.at(-1);
  if (typeof last === "string") items[items.length - 1] = last + text;
  else if (text !== "") items.push(text);
}

/** A node as XML that declares all that it needs. */
export function writeNode(node: XmlNode): string {
  const issues: Issue[] = [];
  const xml = printNode(node, (message) => issues.push({ path: "", message }));
  if (issues.length > 0) throw new ValidationError("The node", issues);
  return xml;
}

/** Reports text that XML cannot hold. */
export function checkText(text: string, report: (message: string) => void): string {
  const index = findIllegalCharacter(text);
  if (index >= 0) report(`XML cannot hold the character ${describeCodePoint(text.charCodeAt(index))}. Remove it.`);
  return text;
}

/** Undefined, and reported, where a name is no `{namespace}local`. */
export function checkName(
  name: string,
  report: (message: string) => void,
): { namespace: string; local: string } | undefined {
  const parsed = parseExpandedName(name);
  if (isNcName(parsed.local) && name !== "xmlns" && findIllegalCharacter(name) < 0) return parsed;
  report(`${JSON.stringify(name)} is not an XML name. Write it as "{namespace}local", with no prefix.`);
  return undefined;
}

/** `outer` holds the declarations that enclosing nodes have made, by prefix. */
export function printNode(
  node: unknown,
  report: (message: string) => void,
  outer = new Map<string, string>(),
  depth = 0,
): string {
  if (!isNode(node) || depth > MAX_DEPTH) {
    report(depth > MAX_DEPTH ? `Nodes nest deeper than ${MAX_DEPTH} levels.` : NODE_SHAPE);
    return "";
  }
  const name = checkName(node.name, report);
  if (!name) return "";
  const scope = new Map(outer);
  const stated = new Map([["", ""], ...Object.entries(node.namespaces ?? {})]);
  let declarations = "";
  const declare = (prefix: string, namespace: string): string => {
    if ((scope.get(prefix) ?? "") !== namespace) {
      declarations += ` xmlns${prefix && `:${prefix}`}="${escapeAttribute(checkText(namespace, report))}"`;
    }
    scope.set(prefix, namespace);
    return prefix;
  };
  const qualify = (namespace: string, local: string): string => {
    if (namespace === "" || namespace === XML) return namespace ? `xml:${local}` : local;
    if (namespace === XMLNS) report('Put namespace declarations in "namespaces".');
    for (const [prefix, bound] of scope) if (prefix && bound === namespace) return `${prefix}:${local}`;
    let prefix = namespace === XSI ? "xsi" : "n";
    for (let count = 2; scope.has(prefix); count++) prefix = `n${count}`;
    return `${declare(prefix, namespace)}:${local}`;
  };
  if (name.namespace === "") stated.set("", "");
  for (const [prefix, namespace] of stated) {
    if (prefix === "" || (isNcName(prefix) && !/^xml(ns)?$/.test(prefix) && namespace)) declare(prefix, namespace);
    else report(`${JSON.stringify(prefix)} cannot be declared as a prefix.`);
  }
  const tag = name.namespace === scope.get("") ? name.local : qualify(name.namespace, name.local);
  let attributes = "";
  for (const [key, value] of Object.entries(node.attributes ?? {})) {
    const attribute = checkName(key, report);
    if (attribute)
      attributes += ` ${qualify(attribute.namespace, attribute.local)}="${escapeAttribute(checkText(value, report))}"`;
  }
  const content = (node.children ?? [])
    .map((child) =>
      typeof child === "string" ? escapeText(checkText(child, report)) : printNode(child, report, scope, depth + 1),
    )
    .join("");
  return `<${tag}${declarations}${attributes}${content === "" ? "/>" : `>${content}</${tag}>`}`;
}

const NODE_SHAPE =
  'Expected a node: { name: "{namespace}local", attributes?, children, namespaces? }, with strings as values.';

export function isNode(value: unknown): value is Pick<XmlNode, "name"> & Partial<XmlNode> {
  if (!isMembers(value)) return false;
  const { name, attributes = {}, namespaces = {}, children = [], ...rest } = value;
  const isTextMap = (map: unknown): boolean =>
    isMembers(map) && Object.values(map).every((text) => typeof text === "string");
  return (
    typeof name === "string" &&
    Array.isArray(children) &&
    isTextMap(attributes) &&
    isTextMap(namespaces) &&
    Object.keys(rest).length === 0
  );
}
