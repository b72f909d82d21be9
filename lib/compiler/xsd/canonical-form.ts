import { expandedName, resolveQName } from "../../runtime/xml/names.js";
import type { DocumentElement } from "../bundle/bundle.js";
import type { SchemaDocument } from "./documents.js";
import { token, tokens } from "./syntax.js";

const REFERENCES = new Set(["type", "ref", "base", "itemType", "memberTypes", "substitutionGroup", "refer"]);
const DEFAULTS = new Set([
  "minOccurs=1",
  "maxOccurs=1",
  "nillable=false",
  "abstract=false",
  "mixed=false",
  "use=optional",
  "processContents=strict",
]);

/** A text that is the same for two copies of a definition, whatever their prefixes, layout and annotations. */
export function canonicalForm(node: DocumentElement, document: SchemaDocument, nested = false): string {
  const attributes = new Map(node.attributes);
  if (nested && attributes.has("name") && (node.local === "element" || node.local === "attribute")) {
    attributes.set("form", token(node, "form") ?? token(document.node, `${node.local}FormDefault`) ?? "unqualified");
  }
  const expand = (text: string): string => {
    const name = resolveQName(text, node.scope);
    return name
      ? expandedName(name.namespace || (document.chameleon ? document.targetNamespace : ""), name.local)
      : text;
  };
  const written = [...attributes]
    .filter(([name]) => name !== "id" && !name.startsWith("{"))
    .map(([name, value]) => `${name}=${REFERENCES.has(name) ? tokens(value).map(expand).join(" ") : value}`)
    .filter((text) => !DEFAULTS.has(text))
    .sort();
  const children = node.children
    .filter((child) => child.local !== "annotation")
    .map((child) => canonicalForm(child, document, true));
  return `${node.local}${JSON.stringify(written)}(${children.join()})`;
}
