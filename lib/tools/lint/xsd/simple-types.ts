import { ANY_SIMPLE_TYPE } from "../../../compiler/xsd/built-ins.js";
import { dependencyOrder } from "../../../compiler/xsd/collections.js";
import type { SimpleType } from "../../../compiler/xsd/components.js";
import { childOf } from "../../../compiler/xsd/syntax.js";
import { describeType } from "./particles.js";
import type { SchemaContext } from "./schemas.js";

function holdsList(type: SimpleType): boolean {
  const partsOf = ({ variety, memberTypes, base }: SimpleType): SimpleType[] =>
    variety === "union" ? (memberTypes ?? (base ? [base] : [])) : [];
  return dependencyOrder([type], partsOf).some(({ variety }) => variety === "list");
}

/** Derivation Valid (Restriction, Simple), apart from the facets. */
export function checkSimpleType(type: SimpleType, { subject, report }: SchemaContext): void {
  const node = subject.nodeAt(type.source);
  const derivation = node && childOf(node, "restriction", "list");
  if (!derivation || !subject.isSound(node)) return;
  if (type.itemType && holdsList(type.itemType)) {
    const message = `The items of a list cannot be lists, but ${describeType(type.itemType)} is or holds one. Use its item type.`;
    report("cos-list-of-atomic", derivation, message);
  }
  if (type.base === ANY_SIMPLE_TYPE) {
    report(
      "cos-st-restricts",
      derivation,
      "xs:anySimpleType cannot be restricted. Restrict xs:string or another type.",
    );
  }
}
