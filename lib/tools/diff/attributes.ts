import { allows } from "../../runtime/codec/model/term.js";
import type { Schema } from "../../runtime/codec/schema.js";
import { describeWildcard, inNamespace } from "../../runtime/codec/wording.js";
import type { AttributeUse, ComplexTypeDescriptor } from "../../runtime/descriptors/schema.js";
import { compareValues } from "./declarations.js";
import { answer, BOTH, EXTRA, NARROWS, NEITHER, type Place, renamed, WIDENS } from "./finding.js";
import type { Graph, Node } from "./graph.js";
import { labelOf, lineageOf } from "./lineage.js";
import { nameOf, pair } from "./pair.js";
import { compareWildcards } from "./wildcards.js";

type Owned = AttributeUse & { readonly owner: ComplexTypeDescriptor };

function attributesOf(schema: Schema, type: ComplexTypeDescriptor): Owned[] {
  return lineageOf(schema, type).flatMap((owner) => (owner.attributes ?? []).map((use) => ({ ...use, owner })));
}

function placeOf(shown: Owned, old: Owned | undefined, next: Owned | undefined): Place {
  return { subject: `${labelOf(shown.owner)}/@${shown.name}`, old, next };
}

export function compareAttributes(
  graph: Graph,
  node: Node,
  old: ComplexTypeDescriptor,
  next: ComplexTypeDescriptor,
): void {
  const { pairs, removed, added } = pair(
    attributesOf(graph.old, old),
    attributesOf(graph.next, next),
    nameOf,
    ({ name }) => name,
  );
  const admits = ({ attributeWildcard }: ComplexTypeDescriptor, { namespace = "" }: Owned): boolean =>
    attributeWildcard !== undefined && allows(attributeWildcard, namespace);
  const role = ({ required }: Owned): string => (required ? "A required attribute" : "An optional attribute");
  const member = ({ owner }: Owned, { key, name }: Owned): string => `${owner.id}.${key ?? name}`;

  for (const use of removed) {
    const effect = { narrows: answer(!admits(next, use)), widens: answer(use.required === true) };
    const renames = [{ from: member(use, use) }];
    node.add({
      kind: "attribute",
      message: `${role(use)} was removed.`,
      renames,
      ...effect,
      ...placeOf(use, use, undefined),
    });
  }
  for (const use of added) {
    const effect = { narrows: answer(use.required === true), widens: admits(old, use) ? "no" : "extra" } as const;
    node.add({ kind: "attribute", message: `${role(use)} was added.`, ...effect, ...placeOf(use, undefined, use) });
  }
  for (const [from, to] of pairs) {
    const place = placeOf(to, from, to);
    if (nameOf(from) !== nameOf(to)) {
      const message = `The attribute was ${inNamespace(from.namespace ?? "")}, and is now ${inNamespace(to.namespace ?? "")}.`;
      node.add({ kind: "attribute", message, ...BOTH, ...place });
    }
    if (from.required !== to.required) {
      const message = `The attribute is now ${to.required ? "required" : "optional"}.`;
      node.add({ kind: "occurrence", message, ...(to.required ? NARROWS : WIDENS), ...place });
    }
    const renames = renamed(member(from, from), member(from, to));
    if (renames.length > 0)
      node.add({ kind: "name", message: "Its property has another name.", renames, ...NEITHER, ...place });
    graph.metElements.add(`@${nameOf(from)}`);
    compareValues(graph, node, place, from, to);
  }
  compareAttributeWildcards(graph, node, old, next);
}

function compareAttributeWildcards(
  graph: Graph,
  node: Node,
  old: ComplexTypeDescriptor,
  next: ComplexTypeDescriptor,
): void {
  const [before, after] = [old.attributeWildcard, next.attributeWildcard];
  const place = { subject: `${labelOf(next)}/@*`, old, next };
  if (before && after) {
    node.add(...compareWildcards(before, after, "attributes").map((difference) => ({ ...difference, ...place })));
    graph.open.attributes.set(node, [before]);
  } else if (before) {
    const message = `A wildcard for attributes ${describeWildcard(before)} was removed.`;
    node.add({ kind: "wildcard", message, renames: [{ from: `${old.id}.$anyAttributes` }], ...NARROWS, ...place });
  } else if (after) {
    node.add({
      kind: "wildcard",
      message: `A wildcard for attributes ${describeWildcard(after)} was added.`,
      ...EXTRA,
      ...place,
    });
  }
}
