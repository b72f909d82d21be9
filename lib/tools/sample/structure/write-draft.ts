import { nameProblem } from "../../../runtime/codec/declared-name.js";
import type { Schema } from "../../../runtime/codec/schema.js";
import type { Named } from "../../../runtime/descriptors/schema.js";
import { Trial } from "../../../runtime/values/trial.js";
import { escapeAttribute, escapeText } from "../../../runtime/xml/characters.js";
import { SOAP11_ENCODING, XML, XS, XSI } from "../../../runtime/xml/names.js";
import type { DraftElement, Slot } from "./draft.js";

const USUAL_PREFIXES: Readonly<Record<string, string>> = { [XS]: "xs", [XSI]: "xsi" };

export class UnwritableName extends Error {}

/** A draft as a document, with every prefix declared on its root. Throws `UnwritableName`. */
export function writeDraft(schema: Schema, root: DraftElement): string {
  const prefixes = new Map<string, string>();

  function prefixFor(namespace: string): string {
    if (namespace === XML) return "xml";
    const usual = Object.hasOwn(USUAL_PREFIXES, namespace) ? USUAL_PREFIXES[namespace] : undefined;
    const prefix = prefixes.get(namespace) ?? usual ?? `ns${prefixes.size + 1}`;
    prefixes.set(namespace, prefix);
    return prefix;
  }

  const qualify = ({ namespace, name }: Named): string => (namespace ? `${prefixFor(namespace)}:${name}` : name);
  const attribute = (name: Named, text: string): string => ` ${qualify(name)}="${escapeAttribute(text)}"`;
  const textOf = ({ type, example }: Slot): string =>
    schema.simple(type).write(example.value, new Trial({ prefixFor })) ?? example.text;

  function checkName(kind: "element" | "attribute", { namespace = "", name }: Named): void {
    const problem = nameProblem(kind, namespace, name);
    if (problem) throw new UnwritableName(problem);
  }

  function write(element: DraftElement): string {
    const { xsiType, nil, dimensions, text } = element;
    checkName("element", element);
    for (const one of element.attributes) checkName("attribute", one);
    const name = qualify(element);
    const attributes = element.attributes.map((one) => attribute(one, textOf(one)));
    if (xsiType) attributes.push(attribute({ namespace: XSI, name: "type" }, qualify(xsiType)));
    if (nil) attributes.push(attribute({ namespace: XSI, name: "nil" }, "true"));
    if (dimensions) {
      const sizes = Array.from({ length: dimensions }, () => element.children.length);
      const arrayType = `${prefixFor(XS)}:anyType[${sizes}]`;
      attributes.push(attribute({ namespace: SOAP11_ENCODING, name: "arrayType" }, arrayType));
    }
    const content = text ? escapeText(textOf(text)) : element.children.map(write).join("");
    if (element === root) {
      for (const [namespace, prefix] of prefixes) attributes.push(attribute({ name: `xmlns:${prefix}` }, namespace));
    }
    return `<${name}${attributes.join("")}>${content}</${name}>`;
  }

  return write(root);
}
