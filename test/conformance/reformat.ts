import { SaxesParser } from "saxes";
import { decodeXmlBytes } from "../../lib/runtime/xml/charset.js";

interface Node {
  name: string;
  attributes: Record<string, string>;
  children: Node[];
  text: string;
}

const HOLDS_QNAMES =
  /^(type|base|ref|element|message|binding|itemType|memberTypes|substitutionGroup|refer|interface|extends|xpath|.*:arrayType)$/;
/** Where the order of these children means nothing. */
const UNORDERED = {
  schema: /^(element|attribute|simpleType|complexType|group|attributeGroup|notation)$/,
  definitions: /^(message|portType|binding|service)$/,
  description: /^(interface|binding|service)$/,
  types: /^schema$/,
  service: /^(port|endpoint)$/,
  portType: /^operation$/,
  binding: /^operation$/,
  complexType: /^attribute$/,
  restriction: /^(enumeration|attribute)$/,
};

const local = ({ name }: Node) => name.replace(/.*:/, "");
const escaped = (text: string) => text.replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);

function read(xml: string): Node {
  const parser = new SaxesParser();
  const open: Node[] = [{ name: "", attributes: {}, children: [], text: "" }];
  parser.on("doctype", (doctype) => {
    for (const [, name, , value] of doctype.matchAll(/<!ENTITY\s+([^\s%]+)\s+(["'])(.*?)\2/gs))
      parser.ENTITIES[name] = value;
  });
  parser.on("opentag", ({ name, attributes }) => {
    const node = { name, attributes, children: [], text: "" };
    open.at(-1).children.push(node);
    open.push(node);
  });
  parser.on("text", (text) => {
    open.at(-1).text += text;
  });
  parser.on("closetag", () => open.pop());
  parser.write(xml.trimStart()).close();
  return open[0].children[0];
}

function write(node: Node): string {
  const prefixed = (text: string) =>
    text.replace(/(?<![\w.:-])(?!xml:|child::|attribute::)[A-Za-z_][\w.-]*:(?!\/)/g, "z$&");
  const attributes = Object.entries(node.attributes).flatMap(([name, value]) =>
    // The old prefix stays declared, for values whose type may be QName.
    name.startsWith("xmlns:") && name !== "xmlns:xml"
      ? [
          [name.replace(":", ":z"), value],
          [name, value],
        ]
      : [[name.startsWith("xmlns") ? name : prefixed(name), HOLDS_QNAMES.test(name) ? prefixed(value) : value]],
  );
  const moved = node.children.filter((child) => UNORDERED[local(node)]?.test?.(local(child)));
  const names = moved.map((child) => child.attributes.name);
  // Overloads are numbered in their order.
  const stay = /portType|binding/.test(local(node)) && new Set(names).size < names.length;
  const movable = new Set(stay ? [] : moved);
  const children = node.children.map((child) => (movable.has(child) ? moved.pop() : child));
  const tag = prefixed(node.name);
  const written = attributes.reverse().map(([name, value]) => `\r\n\t${name} = "${escaped(value)}"`);
  const content = children.length > 0 ? children.map(write).join("\r\n") : escaped(node.text.trim());
  return `<${tag}${written.join("")}>${content}</${tag}>`;
}

/** The same document with other prefixes, declaration order and white space. */
export function reformat(bytes: Uint8Array): Uint8Array {
  return new TextEncoder().encode(write(read(decodeXmlBytes(bytes).text)));
}
