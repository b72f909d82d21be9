import type { DocumentElement } from "../../bundle/bundle.js";
import type { Definitions } from "../definitions.js";
import { attributeOf, childrenOf, groupBy, nameOf, suggestion } from "../syntax.js";

/** The name of an operation's input or output, with the default of WSDL 1.1 section 2.4.5. */
export function messageName(operation: DocumentElement, direction: "input" | "output"): string {
  const isOneWay = childrenOf(operation, "output").length === 0;
  const suffix = direction === "output" ? "Response" : isOneWay ? "" : "Request";
  return attributeOf(childrenOf(operation, direction)[0], "name") ?? nameOf(operation) + suffix;
}

/** Maps a port type's operations to the binding's. Overloads go by their input and output names, then by order. */
export function matchOperations(
  portType: DocumentElement,
  binding: DocumentElement,
  definitions: Definitions,
): Map<DocumentElement, DocumentElement> {
  const overloads = groupBy(childrenOf(portType, "operation"), nameOf);
  const matches = new Map<DocumentElement, DocumentElement>();
  const match = (bound: DocumentElement, fits: (abstract: DocumentElement) => boolean): boolean => {
    const found = overloads.get(nameOf(bound))?.find((abstract) => !matches.has(abstract) && fits(abstract));
    if (found) matches.set(found, bound);
    return found !== undefined;
  };
  const agree = (a: DocumentElement, b: DocumentElement, direction: "input" | "output"): boolean =>
    messageName(a, direction) === messageName(b, direction);

  const unmatched = definitions
    .named(binding, "operation")
    .filter((bound) => !match(bound, (abstract) => agree(abstract, bound, "input") && agree(abstract, bound, "output")))
    .filter((bound) => !match(bound, (abstract) => agree(abstract, bound, "input") || agree(abstract, bound, "output")))
    .filter((bound) => !match(bound, () => true));

  for (const bound of unmatched) {
    const name = nameOf(bound);
    const message = overloads.has(name)
      ? `The operation "${name}" is bound more often than the portType "${nameOf(portType)}" declares it, so this one is skipped. Remove it.`
      : `The portType "${nameOf(portType)}" has no operation "${name}", so it is skipped. ${suggestion(name, overloads.keys(), "Declare it there, or remove it here.")}`;
    definitions.diagnostics.warning("unknown-operation", message, bound);
  }
  return matches;
}
