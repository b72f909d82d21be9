import type { ValueConstraint } from "../../runtime/descriptors/schema.js";
import type { DocumentElement } from "../bundle/bundle.js";
import type { TypeDefinition } from "./components.js";
import { bindPrefixes, holdsQNames, isReadable } from "./lexical.js";
import type { Site } from "./site.js";

/** Sets the `default` or `fixed` value of a declaration, once its type is complete. */
export function readValueConstraint(
  target: { valueConstraint: ValueConstraint | undefined },
  typeOf: () => TypeDefinition,
  node: DocumentElement,
  { reader }: Site,
): void {
  const fixed = node.attributes.has("fixed");
  const value = node.attributes.get(fixed ? "fixed" : "default");
  if (value === undefined) return;
  reader.lastSteps.push(() => {
    const type = typeOf();
    const simple = type.kind === "simple" ? type : type.simpleContent;
    if (simple ? !isReadable(value, simple, node.scope) : type.kind === "complex" && !type.mixed) {
      const message = `The ${fixed ? "fixed" : "default"} value "${value}" does not fit the type, and is left out. Correct or remove it.`;
      reader.diagnostics.warning("invalid-value-constraint", message, node);
      return;
    }
    const prefixes = new Map<string, string>();
    if (simple && holdsQNames(simple)) bindPrefixes(value, node.scope, prefixes);
    target.valueConstraint = {
      value,
      ...(fixed && { fixed }),
      ...(prefixes.size > 0 && { namespaces: Object.fromEntries(prefixes) }),
    };
  });
}
