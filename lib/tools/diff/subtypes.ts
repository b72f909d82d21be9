import { concreteTypes } from "../../runtime/codec/derivation.js";
import { ruleOf } from "../../runtime/codec/element-rule.js";
import type { ElementDeclaration, TypeDescriptor } from "../../runtime/descriptors/schema.js";
import { NARROWS, type Place, WIDENS } from "./finding.js";
import type { Graph, Node } from "./graph.js";
import { labelOf, namesakeIn } from "./lineage.js";
import { nameOf, pair } from "./pair.js";
import { compareTypes } from "./types.js";

/** The types that `xsi:type` can name at an element. Their names are on the wire, unlike that of its own type. */
export function compareSubtypes(
  graph: Graph,
  user: Node,
  place: Place,
  old: ElementDeclaration,
  next: ElementDeclaration,
): void {
  const [before, after] = [graph.old.type(old.type), graph.next.type(next.type)];
  if (before.kind !== "complex" || after.kind !== "complex" || [before.id, after.id].includes("xs:anyType")) return;
  if (!before.derived && !after.derived && before.abstract === after.abstract) return;
  const isSameUse = nameOf(before) === nameOf(after) && `${old.block}` === `${next.block}`;
  const here = isSameUse ? { subject: labelOf(after), old: before, next: after } : place;

  graph.use(user, `subtypes ${old.type} ${next.type} ${old.block} ${next.block} ${here.subject}`, (node) => {
    if (before.abstract !== after.abstract) {
      const message = after.abstract
        ? "The type is now abstract: a value must name a subtype."
        : "The type is no longer abstract.";
      node.add({ kind: "subtype", message, ...(after.abstract ? NARROWS : WIDENS), ...here });
    }
    const named = (types: TypeDescriptor[]): TypeDescriptor[] => types.filter(({ name }) => name !== undefined);
    const { pairs, removed, added } = pair(
      named(concreteTypes(graph.old, ruleOf(graph.old, old))),
      named(concreteTypes(graph.next, ruleOf(graph.next, next))),
      nameOf,
    );
    // Told under the subtype's name, so that it is one change however many elements take it.
    for (const type of removed.filter((type) => type !== before)) {
      const isGone = !namesakeIn(graph.next, type);
      const message = isGone ? "The subtype was removed." : `It can no longer stand in for ${labelOf(before)}.`;
      const renames = isGone ? [{ from: type.id }] : [];
      graph.met.old.add(type.id);
      node.add({ kind: "subtype", subject: labelOf(type), old: type, message, renames, ...NARROWS });
    }
    for (const type of added.filter((type) => type !== after)) {
      const message = namesakeIn(graph.old, type)
        ? `It can now stand in for ${labelOf(after)}.`
        : `A subtype of ${labelOf(graph.next.type(type.base ?? after.id))} was added.`;
      graph.met.next.add(type.id);
      node.add({ kind: "subtype", subject: labelOf(type), next: type, message, ...WIDENS });
    }
    for (const [from, to] of pairs) {
      if (from === before && to === after) continue;
      graph.namespace(node, to.namespace);
      compareTypes(graph, node, { subject: labelOf(to), old: from, next: to }, from.id, to.id);
    }
  });
}
