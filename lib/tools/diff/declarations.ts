import type { Schema } from "../../runtime/codec/schema.js";
import type { AttributeDeclaration, ElementDeclaration, IdentityConstraint } from "../../runtime/descriptors/schema.js";
import { prefixResolver } from "../../runtime/values/facets.js";
import { BOTH, type Difference, NARROWS, NEITHER, type Place, quoted, WIDENS } from "./finding.js";
import type { Graph, Node } from "./graph.js";
import { nameOf, pair } from "./pair.js";
import { compareSubtypes } from "./subtypes.js";
import { compareTypes, textOf } from "./types.js";

export function compareElements(
  graph: Graph,
  node: Node,
  place: Place,
  old: ElementDeclaration,
  next: ElementDeclaration,
): void {
  const add = (difference: Difference): void => node.add({ ...difference, ...place });
  if ("global" in old || "id" in old) graph.metElements.add(nameOf(old));
  if (old.nillable !== next.nillable) {
    const message = `The element is ${next.nillable ? "now" : "no longer"} nillable.`;
    add({ kind: "nillable", message, ...(next.nillable ? WIDENS : NARROWS) });
  }
  if (old.abstract !== next.abstract) {
    const message = `The element is ${next.abstract ? "now" : "no longer"} abstract.`;
    add({ kind: "substitution", message, ...(next.abstract ? NARROWS : WIDENS) });
  }
  const { removed, added } = pair(old.identityConstraints ?? [], next.identityConstraints ?? [], meaningOf);
  const label = ({ category, name }: IdentityConstraint): string =>
    `The ${category} constraint ${name.replace(/^\{.*\}/, "")}`;
  for (const rule of removed)
    add({ kind: "identity", message: `${label(rule)} no longer holds as it was.`, ...WIDENS });
  for (const rule of added) add({ kind: "identity", message: `${label(rule)} is new.`, ...NARROWS });
  compareValues(graph, node, place, old, next);
  compareSubtypes(graph, node, place, old, next);
}

function meaningOf({ category, selector, fields }: IdentityConstraint): string {
  return JSON.stringify([
    category,
    ...[selector, ...fields].map((paths) => paths.map((path) => JSON.stringify(path)).sort()),
  ]);
}

/** What elements and attributes have in common: a namespace, a type, and a default or fixed value. */
export function compareValues(
  graph: Graph,
  node: Node,
  place: Place,
  old: AttributeDeclaration,
  next: AttributeDeclaration,
): void {
  graph.namespace(node, next.namespace);
  compareTypes(graph, node, place, old.type, next.type);
  const difference = compareValueConstraints(graph, old, next);
  if (difference) node.add({ ...difference, ...place });
}

function compareValueConstraints(
  graph: Graph,
  old: AttributeDeclaration,
  next: AttributeDeclaration,
): Difference | undefined {
  const [before, after] = [old.valueConstraint, next.valueConstraint];
  if (!before && !after) return undefined;
  const isSpeltAlike = before?.value === after?.value && !before?.namespaces;
  const same = isSpeltAlike || identityOf(graph.old, old) === identityOf(graph.next, next);
  if (same && before?.fixed === after?.fixed) return undefined;
  if (before?.fixed && after?.fixed) {
    return {
      kind: "fixed",
      message: `The fixed value changed from ${quoted(before.value)} to ${quoted(after.value)}.`,
      ...BOTH,
    };
  }
  const isOtherDefault = before && after && !same;
  if (after?.fixed) {
    return {
      kind: "fixed",
      message: `The value is now fixed at ${quoted(after.value)}.`,
      ...(isOtherDefault ? BOTH : NARROWS),
    };
  }
  if (before?.fixed) {
    return {
      kind: "fixed",
      message: `The value is no longer fixed at ${quoted(before.value)}.`,
      ...(isOtherDefault ? BOTH : WIDENS),
    };
  }
  // A message that leaves the value out stays valid, but means something else.
  const message = `The default changed from ${quoted(before?.value)} to ${quoted(after?.value)}.`;
  return { kind: "default", message, ...(before ? BOTH : NEITHER) };
}

function identityOf(schema: Schema, { type, valueConstraint }: AttributeDeclaration): string | undefined {
  if (!valueConstraint) return undefined;
  const { value, namespaces } = valueConstraint;
  const text = textOf(schema.type(type));
  return (text === undefined ? undefined : schema.simple(text).identity(value, prefixResolver(namespaces))) ?? value;
}
