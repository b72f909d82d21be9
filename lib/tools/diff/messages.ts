import type { ElementDeclaration } from "../../runtime/descriptors/schema.js";
import type { MessageDescriptor } from "../../runtime/descriptors/service.js";
import { compareElements } from "./declarations.js";
import { answer, BOTH, type Difference, EXTRA, type Finding, NEITHER, type Place, quoted, renamed } from "./finding.js";
import type { Graph, Node } from "./graph.js";
import type { ChangeKind } from "./model.js";
import { nameOf, pair } from "./pair.js";
import { compareTypes } from "./types.js";

const LAYOUTS = { element: "document", rpc: "rpc", parts: "document with no part or several" };

/** The outermost element of a body, a header or a fault's detail. */
export function compareRoots(
  graph: Graph,
  node: Node,
  { kind, what, ...place }: Place & { kind: ChangeKind; what: string },
  old: ElementDeclaration,
  next: ElementDeclaration,
): void {
  if (nameOf(old) !== nameOf(next)) {
    node.add({ kind, message: `${what} was <${nameOf(old)}>, and is now <${nameOf(next)}>.`, ...BOTH, ...place });
  }
  graph.metElements.add(nameOf(old));
  compareElements(graph, node, { subject: next.name, old, next }, old, next);
}

export function compareMessages(
  graph: Graph,
  node: Node,
  place: Place,
  old: MessageDescriptor,
  next: MessageDescriptor,
): void {
  const direction = node.root?.directions[0];
  const add = (difference: Difference & Pick<Finding, "renames">): void => node.add({ ...difference, ...place });
  const isBare = ({ layout }: MessageDescriptor): boolean => layout === "parts";
  if (old.layout !== next.layout || old.encoded !== next.encoded) {
    const style = ({ layout, encoded }: MessageDescriptor): string =>
      `${LAYOUTS[layout]}, ${encoded ? "encoded" : "literal"}`;
    // An rpc wrapper and a document's element can be the same on the wire.
    const effect = old.encoded === next.encoded && isBare(old) === isBare(next) ? NEITHER : BOTH;
    add({ kind: "style", message: `The ${direction} was ${style(old)}, and is now ${style(next)}.`, ...effect });
  }
  if (isBare(old) && isBare(next)) compareTypes(graph, node, place, old.element.type, next.element.type);
  else if (!isBare(old) && !isBare(next)) {
    compareRoots(
      graph,
      node,
      { kind: "element", what: `The ${direction}'s body`, ...place },
      old.element,
      next.element,
    );
  }
  if (old.action && next.action && !graph.sameUri(old.action, next.action)) {
    const message = `The ${direction}'s WS-Addressing action changed from ${quoted(old.action)} to ${quoted(next.action)}.`;
    add({ kind: "action", message, ...BOTH });
  }

  const parts = pair(old.mimeParts ?? [], next.mimeParts ?? [], ({ name }) => name);
  const part = (name: string): string => `The ${direction}'s attachment ${name}`;
  for (const { name } of parts.removed)
    add({ kind: "attachment", message: `${part(name)} was removed.`, renames: [{ from: name }], ...BOTH });
  for (const { name } of parts.added)
    add({ kind: "attachment", message: `${part(name)} was added.`, ...EXTRA, narrows: "yes" });
  for (const [from, to] of parts.pairs) {
    const [narrows, widens] = [
      exceeds(from.contentTypes, to.contentTypes),
      exceeds(to.contentTypes, from.contentTypes),
    ];
    const message = `${part(from.name)} was ${from.contentTypes.join(" or ")}, and is now ${to.contentTypes.join(" or ")}.`;
    if (narrows || widens) add({ kind: "attachment", message, narrows: answer(narrows), widens: answer(widens) });
  }
  compareHeaders(graph, node, place, old, next);
}

function exceeds(types: readonly string[], others: readonly string[]): boolean {
  const covers = (range: string, type: string): boolean => [type, "*/*", type.replace(/\/.*/, "/*")].includes(range);
  return (
    others.length > 0 &&
    (types.length > 0 ? types : ["*/*"]).some((type) => !others.some((range) => covers(range, type)))
  );
}

/** Told under the header's name, so that one which every operation has is one change. */
function compareHeaders(graph: Graph, node: Node, place: Place, old: MessageDescriptor, next: MessageDescriptor): void {
  const what = `The ${node.root?.directions[0]} header`;
  const { pairs, removed, added } = pair(
    old.headers ?? [],
    next.headers ?? [],
    ({ element }) => nameOf(element),
    ({ key }) => key,
  );
  for (const { key, element } of removed) {
    const found = { kind: "header", subject: element.name, old: element, renames: [{ from: key }] } as const;
    // A service ignores a header that it does not know.
    node.add({ ...found, message: `${what} was removed.`, narrows: "no", widens: "yes" });
  }
  for (const { element } of added) {
    // WSDL 1.1 cannot say whether a header is required.
    node.add({
      kind: "header",
      subject: element.name,
      next: element,
      message: `${what} was added.`,
      narrows: "maybe",
      widens: "no",
    });
  }
  for (const [from, to] of pairs) {
    const here = { ...place, subject: from.element.name };
    const renames = renamed(from.key, to.key);
    if (renames.length > 0)
      node.add({ kind: "name", message: `${what} has another key.`, renames, ...NEITHER, ...here });
    if (from.encoded !== to.encoded)
      node.add({ kind: "style", message: `${what} is now ${to.encoded ? "encoded" : "literal"}.`, ...BOTH, ...here });
    compareRoots(graph, node, { kind: "header", what, ...here }, from.element, to.element);
  }
}
