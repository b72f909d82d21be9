import type { OperationDescriptor, PortDescriptor, ServiceDescriptor } from "../../runtime/descriptors/service.js";
import { BOTH, EXTRA, NARROWS, NEITHER, type Place, quoted, renamed } from "./finding.js";
import type { Direction, Graph, Node } from "./graph.js";
import { compareMessages, compareRoots } from "./messages.js";
import { nameOf, pair } from "./pair.js";

export function keyOf({ key, name }: OperationDescriptor): string {
  return key ?? name;
}

export function compareOperations(
  graph: Graph,
  service: ServiceDescriptor,
  old: PortDescriptor,
  next: PortDescriptor,
): void {
  const start = (operation: OperationDescriptor, direction: Direction, encoded = false): Node =>
    graph.node({
      directions: [direction],
      place: { service: service.id, port: old.name, operation: keyOf(operation) },
      encoded,
    });
  const bodyOf = ({ input, name }: OperationDescriptor): string =>
    input.layout === "parts" ? ` ${name}` : nameOf(input.element);
  const { pairs, removed, added } = pair(
    old.operations,
    next.operations,
    (operation) => `${operation.name} ${bodyOf(operation)}`,
    ({ name }) => name,
    // A document-style operation's name is not on the wire.
    bodyOf,
  );
  for (const operation of removed) {
    const found = {
      kind: "operation",
      subject: operation.name,
      old: operation,
      renames: [{ from: keyOf(operation) }],
    } as const;
    start(operation, "request").add({ ...found, message: "The operation was removed.", ...NARROWS });
  }
  for (const operation of added) {
    const found = { kind: "operation", subject: operation.name, next: operation } as const;
    start(operation, "request").add({ ...found, message: "The operation was added.", ...NEITHER });
  }
  for (const [from, to] of pairs) {
    const place = { subject: from.name, old: from, next: to };
    const request = start(from, "request", from.input.encoded);
    const reply = start(from, "reply", from.output?.encoded);
    const renames = renamed(keyOf(from), keyOf(to));
    if (renames.length > 0)
      request.add({ kind: "name", message: `The method is now ${keyOf(to)}.`, renames, ...NEITHER, ...place });
    if (!graph.sameUri(from.soapAction, to.soapAction)) {
      const message = `The SOAP action changed from ${quoted(from.soapAction)} to ${quoted(to.soapAction)}.`;
      request.add({ kind: "action", message, ...NARROWS, ...place });
    }
    compareMessages(graph, request, place, from.input, to.input);
    if (from.output && to.output) compareMessages(graph, reply, place, from.output, to.output);
    else if (from.output || to.output) {
      const message = to.output ? "The operation was one-way, and now has a reply." : "The operation is now one-way.";
      reply.add({ kind: "operation", message, ...(to.output ? EXTRA : BOTH), ...place });
    }
    compareFaults(graph, reply, place, from, to);
  }
}

function compareFaults(
  graph: Graph,
  node: Node,
  place: Place,
  old: OperationDescriptor,
  next: OperationDescriptor,
): void {
  const { pairs, removed, added } = pair(
    old.faults ?? [],
    next.faults ?? [],
    ({ name, element }) => `${name} ${nameOf(element)}`,
    ({ element }) => nameOf(element),
    ({ name }) => name,
  );
  for (const { name } of removed) {
    node.add({
      kind: "fault",
      message: `The fault ${name} was removed.`,
      renames: [{ from: name }],
      ...NEITHER,
      ...place,
    });
  }
  for (const { name } of added)
    node.add({ kind: "fault", message: `The fault ${name} was added.`, ...EXTRA, ...place });
  for (const [from, to] of pairs) {
    const renames = renamed(from.name, to.name);
    if (renames.length > 0)
      node.add({ kind: "name", message: `The fault ${from.name} is now ${to.name}.`, renames, ...NEITHER, ...place });
    if (from.encoded !== to.encoded) {
      node.add({
        kind: "style",
        message: `The fault ${from.name} is now ${to.encoded ? "encoded" : "literal"}.`,
        ...BOTH,
        ...place,
      });
    }
    if (from.action && to.action && !graph.sameUri(from.action, to.action)) {
      const message = `The action of the fault ${from.name} changed from ${quoted(from.action)} to ${quoted(to.action)}.`;
      node.add({ kind: "action", message, ...BOTH, ...place });
    }
    compareRoots(
      graph,
      node,
      { kind: "fault", what: `The detail of the fault ${from.name}`, ...place },
      from.element,
      to.element,
    );
  }
}
