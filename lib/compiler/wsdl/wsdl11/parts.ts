import { XS } from "../../../runtime/xml/names.js";
import type { DocumentElement } from "../../bundle/bundle.js";
import type { Definitions } from "../definitions.js";
import type { WsdlPart } from "../model.js";
import { attributeOf, childrenOf, componentOf, nameOf, suggestion } from "../syntax.js";

export function readPart(part: DocumentElement, definitions: Definitions): WsdlPart | undefined {
  const component = componentOf(part);
  const element = attributeOf(part, "element");
  const type = attributeOf(part, "type");
  if (element !== undefined && type !== undefined) {
    const message = `The part "${component.name}" has both an element and a type; the element is used. Remove one.`;
    definitions.diagnostics.warning("ambiguous-part", message, part);
  }
  const written = element ?? type;
  if (written === undefined) {
    const message = `The part "${component.name}" has neither an element nor a type, so it is taken as xs:anyType. Give it one.`;
    definitions.diagnostics.warning("untyped-part", message, part);
    return { ...component, kind: "type", reference: { namespace: XS, local: "anyType" } };
  }
  const reference = definitions.schemaName(written, part);
  return reference && { ...component, kind: element === undefined ? "type" : "element", reference };
}

/** The part that a `soap:header` or MIME element names. With one part in the message, the name may be left out. */
export function findPart(
  message: DocumentElement,
  user: DocumentElement,
  definitions: Definitions,
): DocumentElement | undefined {
  const parts = childrenOf(message, "part");
  if (parts.length === 1 && attributeOf(user, "part") === undefined) return parts[0];
  const name = definitions.required(user, "part");
  if (name === undefined) return undefined;
  const part = parts.find((candidate) => nameOf(candidate) === name);
  if (part) return part;
  const problem = `The message "${nameOf(message)}" has no part "${name}"`;
  const [only] = parts;
  if (only && parts.length === 1 && user.local === "header") {
    const text = `${problem}; its only part, "${nameOf(only)}", is used. Name that one.`;
    definitions.diagnostics.warning("unknown-part", text, user);
    return only;
  }
  const remedy = suggestion(name, parts.map(nameOf), "Add the part, or name one that it has.");
  definitions.diagnostics.error("unknown-part", `${problem}. ${remedy}`, user);
  return undefined;
}
