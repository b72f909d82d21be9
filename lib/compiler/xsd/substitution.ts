import { expandedName } from "../../runtime/xml/names.js";
import type { Diagnostics } from "../diagnostic.js";
import { compareText, dependencyOrder } from "./collections.js";
import type { Element } from "./components.js";
import { derivationOf } from "./inheritance.js";

/** Links heads to their members, and gives each member in `untyped` its head's type. */
export function linkSubstitutionGroups(
  elements: Iterable<Element>,
  untyped: ReadonlySet<Element>,
  diagnostics: Diagnostics,
): void {
  const breakCycle = (element: Element): void => {
    const message = `The element "${element.name}" is in its own substitution group. Remove one "substitutionGroup" of the circle.`;
    diagnostics.error("circular-definition", message, element.source);
    element.head = undefined;
  };
  for (const element of dependencyOrder(elements, ({ head }) => (head ? [head] : []), breakCycle)) {
    const { head, name, source } = element;
    if (!head) continue;
    head.affiliates.push(element);
    if (untyped.has(element)) element.type = head.type;
    const derivation = derivationOf(element.type, head.type);
    const forbidden = [...(derivation?.methods ?? [])].find((method) => head.final.has(method));
    if (!derivation) {
      const message = `The type of "${name}" does not derive from that of its head "${head.name}", so other tools will refuse it. Change one of the types.`;
      diagnostics.warning("invalid-substitution", message, source);
    } else if (forbidden) {
      const message = `The element "${head.name}" is final for ${forbidden}, so other tools will refuse "${name}" as its substitute. Change its "final".`;
      diagnostics.warning("final-violated", message, source);
    }
  }
}

/** The elements that may stand in for a head, by expanded name: Substitution Group OK (Transitive). */
export function substitutesOf(head: Element): Element[] {
  if (head.block.has("substitution")) return [];
  const allowed = (member: Element): boolean => {
    if (member === head || member.abstract) return false;
    const derivation = derivationOf(member.type, head.type);
    return ![...(derivation?.methods ?? [])].some(
      (method) => head.block.has(method) || derivation?.blocked.has(method),
    );
  };
  const nameOf = ({ namespace, name }: Element): string => expandedName(namespace, name);
  return dependencyOrder([head], ({ affiliates }) => affiliates)
    .filter(allowed)
    .sort((a, b) => compareText(nameOf(a), nameOf(b)));
}
