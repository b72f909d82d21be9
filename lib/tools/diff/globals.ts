import { allows } from "../../runtime/codec/model/term.js";
import type { Named, TypeDescriptor, Wildcard } from "../../runtime/descriptors/schema.js";
import type { ContractDescriptor } from "../../runtime/descriptors/service.js";
import { compareElements, compareValues } from "./declarations.js";
import { NARROWS, NEITHER, renamed } from "./finding.js";
import type { Graph, Node } from "./graph.js";
import { labelOf } from "./lineage.js";
import { nameOf, pair } from "./pair.js";
import { compareTypes } from "./types.js";

/**
 * Compares the global definitions. With no service they are documents, which go both ways. With one, those that no
 * message names can still travel in a wildcard or as the `xsi:type` of an `anyType`.
 */
export function compareGlobals(graph: Graph, old: ContractDescriptor, next: ContractDescriptor): void {
  const documents = old.services.length === 0 ? graph.node({ directions: ["request", "reply"] }) : undefined;
  const nodeFor = (users: Iterable<Node>): Node => {
    if (documents) return documents;
    const node = graph.node();
    for (const user of users) node.users.add(user);
    return node;
  };
  const admitting = (open: ReadonlyMap<Node, Wildcard[]>, { namespace = "" }: Named): Node[] =>
    [...open].flatMap(([node, wildcards]) =>
      wildcards.some((wildcard) => wildcard.processContents !== "skip" && allows(wildcard, namespace)) ? [node] : [],
    );
  graph.settle();

  const named = new Set([...graph.metElements, ...messageElements(old)]);
  const elements = pair(old.elements, next.elements, nameOf);
  const carriers = (element: Named): Node =>
    nodeFor(named.has(nameOf(element)) ? [] : admitting(graph.open.elements, element));
  for (const [from, to] of elements.pairs) {
    const place = { subject: to.name, old: from, next: to };
    const renames = renamed(from.id, to.id);
    if (renames.length > 0)
      graph.node().add({ kind: "name", message: "The element has another identifier.", renames, ...NEITHER, ...place });
    if (documents || !graph.metElements.has(nameOf(from))) compareElements(graph, carriers(from), place, from, to);
  }
  for (const element of elements.removed) {
    const found = { kind: "element", subject: element.name, old: element, renames: [{ from: element.id }] } as const;
    carriers(element).add({
      ...found,
      message: "The global element was removed.",
      ...(element.abstract ? NEITHER : NARROWS),
    });
  }
  for (const element of elements.added) {
    nodeFor([]).add({
      kind: "element",
      subject: element.name,
      message: "The global element was added.",
      next: element,
      ...NEITHER,
    });
  }
  graph.settle();

  const attributes = pair(old.attributes, next.attributes, nameOf);
  for (const [from, to] of attributes.pairs) {
    if (graph.metElements.has(`@${nameOf(from)}`)) continue;
    compareValues(
      graph,
      nodeFor(admitting(graph.open.attributes, from)),
      { subject: `@${to.name}`, old: from, next: to },
      from,
      to,
    );
  }
  compareNamedTypes(graph, old, next, () => nodeFor(graph.open.types));
}

function messageElements({ services }: ContractDescriptor): string[] {
  const operations = services.flatMap(({ ports }) => ports.flatMap((port) => port.operations));
  const parts = operations.flatMap(({ input, output = input, faults = [] }) => [
    input,
    output,
    ...faults,
    ...(input.headers ?? []),
    ...(output.headers ?? []),
  ]);
  return parts.map(({ element }) => nameOf(element));
}

function compareNamedTypes(
  graph: Graph,
  old: ContractDescriptor,
  next: ContractDescriptor,
  carriers: () => Node,
): void {
  const named = ({ types }: ContractDescriptor): TypeDescriptor[] => types.filter(({ name }) => name !== undefined);
  const { pairs, removed, added } = pair(named(old), named(next), nameOf);
  const unused = carriers();
  const code = graph.node();
  const inUse = new Set(graph.met.old);
  for (const [from, to] of pairs) {
    const place = { subject: labelOf(to), old: from, next: to };
    const renames = renamed(from.id, to.id);
    if (renames.length > 0)
      code.add({ kind: "name", message: "The type has another identifier.", renames, ...NEITHER, ...place });
    if (!inUse.has(from.id)) compareTypes(graph, unused, place, from.id, to.id);
  }
  graph.settle();
  const referenced = referencedTypes(old);
  const told = new Set(
    graph.nodes.flatMap(({ findings }) => findings.flatMap(({ renames = [] }) => renames.map(({ from }) => from))),
  );
  for (const type of removed.filter(({ id }) => !told.has(id) && !graph.counterparts.has(id))) {
    const found = {
      subject: labelOf(type),
      message: "The named type was removed.",
      old: type,
      renames: [{ from: type.id }],
    };
    if (graph.met.old.has(type.id) || referenced.has(type.id)) code.add({ kind: "name", ...found, ...NEITHER });
    else unused.add({ kind: "type", ...found, ...NARROWS });
  }
  // A new type that something has is part of that change.
  const inNewUse = referencedTypes(next);
  for (const type of added.filter(({ id }) => !graph.met.next.has(id) && !inNewUse.has(id))) {
    code.add({ kind: "type", subject: labelOf(type), message: "The named type was added.", next: type, ...NEITHER });
  }
}

/** A type that went with the declarations that had it is no further break. */
function referencedTypes(descriptor: ContractDescriptor): Set<string> {
  const found = new Set<string>();
  const visit = (value: unknown, key: string): void => {
    if (typeof value === "string" && /^(type|base|itemType|memberTypes|simpleContent)$/.test(key)) found.add(value);
    if (typeof value !== "object" || value === null) return;
    for (const [name, member] of Object.entries(value)) visit(member, Array.isArray(value) ? key : name);
  };
  visit(descriptor, "");
  return found;
}
