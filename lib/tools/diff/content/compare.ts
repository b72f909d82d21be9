import type { ComplexTypeDescriptor } from "../../../runtime/descriptors/schema.js";
import { compareElements } from "../declarations.js";
import { both, combined, type Effect, type Finding } from "../finding.js";
import type { Graph, Node } from "../graph.js";
import { labelOf } from "../lineage.js";
import { groupBy, type Paired } from "../pair.js";
import { compareWildcards } from "../wildcards.js";
import { compareArrangement, describeModels } from "./arrangement.js";
import { type Child, type Content, contentOf, effectOnContent, modelOf } from "./children.js";
import { type Range, rangeOf, signature, totals } from "./expression.js";
import { addedChild, changedOccurrence, placeOf, removedChild, renamedChild } from "./members.js";
import { pairChildren } from "./pair-children.js";

const ABSENT: Range = { min: 0, max: 0 };

/** Compares the children of two complex types, one by one and as whole models. */
export function compareContent(
  graph: Graph,
  node: Node,
  old: ComplexTypeDescriptor,
  next: ComplexTypeDescriptor,
): void {
  const [before, after] = [contentOf(graph.old, old), contentOf(graph.next, next)];
  const paired = pairChildren(before, after);
  for (const [from, to] of paired.pairs) {
    const place = placeOf(from, to);
    if (from.leaf.kind === "element" && to.leaf.kind === "element")
      compareElements(graph, node, place, from.leaf, to.leaf);
    if (from.leaf.kind !== "any" || to.leaf.kind !== "any") continue;
    node.add(...compareWildcards(from.leaf, to.leaf, "elements").map((difference) => ({ ...difference, ...place })));
    graph.open.elements.set(node, [...(graph.open.elements.get(node) ?? []), from.leaf]);
  }
  const renames = paired.pairs.flatMap(([from, to]) => renamedChild(from, to) ?? []);
  const [oldModel, newModel] = [modelOf(before), modelOf(after)];
  if (signature(oldModel) === signature(newModel)) {
    node.add(...renames);
    return;
  }

  const whole = effectOnContent(before, after);
  const placeFor = (name?: string): Pick<Finding, "subject" | "old" | "next"> => {
    const owner = after.children.find((child) => child.name === name)?.owner ?? next;
    return { subject: labelOf(owner), old, next: owner };
  };
  const { findings, arrangement } = explain(before, after, paired);
  const arranged = arrangement && within({ ...arrangement, ...placeFor(arrangement.name) }, whole);
  const judged = [...findings.map((finding) => within(finding, whole)), ...renames];
  if (arranged && (arranged.narrows !== "no" || arranged.widens !== "no")) judged.push(arranged);
  const told = combined([...node.findings.filter(({ kind }) => kind === "wildcard"), ...judged]);
  const narrows = told.narrows === "no" ? whole.narrows : "no";
  const widens = told.widens === "no" && whole.widens !== "extra" ? whole.widens : "no";
  node.add(...judged);
  if (narrows === "no" && widens === "no") return;
  const rest = describeModels(oldModel, newModel);
  node.add({ ...rest, narrows, widens, ...placeFor(rest.name) });
}

/** The changes of single children, and what still differs once those are undone. */
function explain(
  before: Content,
  after: Content,
  { pairs, removed, added }: Paired<Child>,
): { findings: Finding[]; arrangement: ReturnType<typeof compareArrangement> } {
  const [oldTotals, newTotals] = [totals(modelOf(before)), totals(modelOf(after))];
  const findings = [
    ...removed.map((child) => removedChild(child, oldTotals.get(child.name) ?? ABSENT)),
    ...added.map((child) => addedChild(child, newTotals.get(child.name) ?? ABSENT)),
  ];
  const undone = new Map<Child, Range>();
  const differ = (a: Range, b: Range): boolean => a.min !== b.min || a.max !== b.max;
  for (const [only, second] of groupBy(pairs, ([from]) => from.name).values()) {
    if (!only || second) continue;
    const [from, to] = only;
    const [was, is] = [oldTotals.get(from.name) ?? ABSENT, newTotals.get(to.name) ?? ABSENT];
    if (!differ(rangeOf(from.leaf), rangeOf(to.leaf)) || !differ(was, is)) continue;
    findings.push(changedOccurrence(from, to, was, is));
    undone.set(to, rangeOf(from.leaf));
  }
  const newNames = new Map(pairs.map(([from, to]) => [from, to.name]));
  const isAdded = new Set(added);
  const arrangement = compareArrangement(
    modelOf(before, (child, term) => {
      const name = newNames.get(child);
      return name === undefined ? undefined : { ...term, kind: "name", name };
    }),
    modelOf(after, (child, term) => (isAdded.has(child) ? undefined : { ...term, ...undone.get(child) })),
  );
  return { findings, arrangement };
}

/** A part does no more than the whole. */
function within(finding: Finding, whole: Effect): Finding {
  const narrows = both([finding.narrows, whole.narrows]);
  if (finding.widens === "no" || whole.widens === "no") return { ...finding, narrows, widens: "no" };
  if (finding.widens === "extra" || whole.widens === "extra") return { ...finding, narrows, widens: "extra" };
  return { ...finding, narrows, widens: both([finding.widens, whole.widens]) };
}
