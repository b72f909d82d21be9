import { escapeAttribute, escapeText } from "../../../../lib/runtime/xml/characters.js";
import { SOAP11_ENCODING, SOAP12_ENCODING, XS, XSI } from "../../../../lib/runtime/xml/names.js";
import { readXml } from "../../../../lib/runtime/xml/reader.js";
import { mutateBytes } from "./bytes.js";
import type { Random } from "./random.js";
import { NAMES, TEXTS } from "./words.js";

/** Names are as written, and namespace declarations are attributes. A string child is markup. */
export interface Node {
  name: string;
  attributes: Record<string, string>;
  children: (Node | string)[];
  parent?: Node;
}

/** `node` is the one to change, among `all` of its document. */
export type Edit = (node: Node, all: Node[], random: Random) => unknown;

/** What edits may use in any document. */
const PREFIXES = {
  xs: XS,
  xsi: XSI,
  enc: SOAP11_ENCODING,
  enc12: SOAP12_ENCODING,
  xop: "http://www.w3.org/2004/08/xop/include",
};

const written = ({ prefix, local }) => (prefix ? `${prefix}:${local}` : local);
export const localOf = ({ name }: Node) => name.slice(name.indexOf(":") + 1);
const renamed = ({ name }: Node, local: string) => name.slice(0, name.indexOf(":") + 1) + local;

function parse(xml: string): Node[] {
  const all: Node[] = [];
  let parent: Node | undefined;
  const open = (tag) => {
    const declared = [...tag.scope.declared].map(([prefix, uri]) => [prefix ? `xmlns:${prefix}` : "xmlns", uri]);
    const own = tag.attributes.map((attribute) => [written(attribute), attribute.value]);
    const node = { name: written(tag), attributes: {}, children: [], parent };
    Object.assign(node.attributes, Object.fromEntries(tag.scope === scopes.at(-1) ? own : [...declared, ...own]));
    scopes.push(tag.scope);
    parent?.children.push(node);
    all.push(node);
    parent = node;
  };
  const scopes = [];
  const close = () => {
    scopes.pop();
    parent = parent?.parent;
  };
  readXml(xml, { open, close, text: (text) => parent?.children.push(escapeText(text)) }, { doctype: "allow" });
  for (const [prefix, uri] of Object.entries(PREFIXES)) all[0].attributes[`xmlns:${prefix}`] ??= uri;
  return all;
}

function startTag({ name, attributes }: Node): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeAttribute(value)}"`);
  return `<${name}${pairs.join("")}>`;
}

function print(node: Node | string): string {
  return typeof node === "string" ? node : `${startTag(node)}${node.children.map(print).join("")}</${node.name}>`;
}

export function replace(node: Node, ...others: (Node | string)[]): void {
  const index = node.parent?.children.indexOf(node) ?? -1;
  if (index >= 0) node.parent.children.splice(index, 1, ...others);
}

export function anyAttribute({ attributes }: Node, random: Random): string {
  return random.pick(Object.keys(attributes)) ?? "id";
}

const ANY_DOCUMENT: Edit[] = [
  (node) => replace(node),
  (node) => replace(node, ...node.children),
  (node) => node.children.splice(0),
  (node) => node.children.reverse(),
  (node, _, random) => replace(node, node, print(node).repeat(random.pick([1, 1, 1, 30]))),
  (node, all, random) => replace(node, print(random.pick(all))),
  (node, all, random) => node.children.push(print(random.pick(all))),
  (node, all, random) => Object.assign(node, { name: random.pick(all).name }),
  (node, _, random) => Object.assign(node, { name: renamed(node, random.pick(NAMES)) }),
  (node, _, random) => delete node.attributes[anyAttribute(node, random)],
  (node, _, random) => Object.assign(node.attributes, { [anyAttribute(node, random)]: random.pick(TEXTS) }),
  (node, _, random) =>
    Object.defineProperty(node.attributes, random.pick(NAMES), {
      value: "1",
      enumerable: true,
      writable: true,
      configurable: true,
    }),
  (node, all, random) => Object.assign(node.attributes, random.pick(all).attributes),
  (node, _, random) => {
    const depth = Math.min(random.pick([2, 100, 240, 500, 5000]), Math.ceil(500_000 / startTag(node).length));
    replace(node, startTag(node).repeat(depth) + print(node) + `</${node.name}>`.repeat(depth));
  },
];

/** One mutant in five is made from the bytes; the others keep to XML, and take most edits from `own`. */
export function mutateXml(xml: string, own: Edit[], random: Random): Buffer {
  if (random.oneIn(5)) return mutateBytes(xml, random);
  const all = parse(xml);
  for (let left = random.edits(); left > 0; left--) {
    random.pick(random.oneIn(3) ? ANY_DOCUMENT : own)(random.pick(all), all, random);
  }
  return Buffer.from(print(all[0]));
}
