import { elementsOf, Recorder, type Recording } from "../soap/envelope/recording.js";
import type { StartTag } from "../xml/events.js";
import { expandedName, resolveQName } from "../xml/names.js";
import { readXml } from "../xml/reader.js";
import { difference } from "./difference.js";

export function parseXml(xml: string): Recording {
  const recorder = new Recorder();
  readXml(xml, recorder);
  return recorder.roots[0] as Recording;
}

/** Prefixes, the order of attributes, comments and white space between elements make no difference. */
export function xmlDifferences(
  expected: Recording | string | undefined,
  actual: typeof expected,
  parent = "",
): string[] {
  if (typeof expected !== "object" || typeof actual !== "object" || label(expected) !== label(actual)) {
    return expected === actual ? [] : [difference(parent || "/", label(expected), label(actual))];
  }
  const path = `${parent}/${expected.tag.local}`;
  const [wanted, found] = [attributesOf(expected.tag), attributesOf(actual.tag)];
  const attributes = [...new Set([...wanted.keys(), ...found.keys()])].flatMap((name) =>
    xmlDifferences(wanted.get(name), found.get(name), `${path}/@${name}`),
  );
  const [left, right] = [contentOf(expected), contentOf(actual)];
  const children: string[] = [];
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const [one, other] = [left[index], right[index]];
    children.push(...xmlDifferences(one, other, path));
    // After an element too many or too few, every later one would differ.
    if (label(one) !== label(other) && left.length !== right.length) break;
  }
  return [...attributes, ...children];
}

function label(node: Recording | string | undefined): string {
  if (typeof node === "object") return `<${expandedName(node.tag.namespace, node.tag.local)}>`;
  return node === undefined ? "nothing" : JSON.stringify(node);
}

function attributesOf(tag: StartTag): Map<string, string> {
  return new Map(
    tag.attributes.map(({ namespace, local, value }) => [
      expandedName(namespace, local),
      unprefixed(value, tag, local === "type" && namespace !== ""),
    ]),
  );
}

function contentOf(element: Recording): (Recording | string)[] {
  const content: (Recording | string)[] = [];
  for (const child of element.children) {
    const last = content.at(-1);
    if (typeof child === "string" && typeof last === "string") content[content.length - 1] = last + child;
    else content.push(child);
  }
  if (elementsOf(element).length === 0) return content.flatMap((text) => unprefixed(String(text), element.tag) || []);
  return content.filter((child) => typeof child !== "string" || child.trim() !== "");
}

/** A value that reads as a QName with a declared prefix is compared by its namespace. */
function unprefixed(text: string, { scope }: StartTag, isQName = false): string {
  const name = isQName || /^[\w.-]+:[^\s:/]+$/.test(text) ? resolveQName(text, scope) : undefined;
  return name ? expandedName(name.namespace, name.local) : text;
}
