import type { Schema } from "../../runtime/codec/schema.js";
import type {
  ArrayTypeDescriptor,
  ComplexTypeDescriptor,
  TypeDescriptor,
  TypeId,
} from "../../runtime/descriptors/schema.js";
import { XS } from "../../runtime/xml/names.js";
import { compareAttributes } from "./attributes.js";
import { compareContent } from "./content/compare.js";
import { BOTH, NARROWS, NEITHER, type Place, WIDENS } from "./finding.js";
import type { Graph, Node } from "./graph.js";
import { labelOf, namesakeIn } from "./lineage.js";
import { nameOf } from "./pair.js";
import { compareSimpleTypes } from "./simple/compare.js";
import { compareSubtypes } from "./subtypes.js";

const ANY = "xs:anyType";

/** The simple type of a type's text, where it has one. */
export function textOf(type: TypeDescriptor): TypeId | undefined {
  return type.kind === "simple" ? type.id : type.kind === "complex" ? type.simpleContent : undefined;
}

/** Compares what two types allow at a place, whatever they are called. */
export function compareTypes(graph: Graph, user: Node, place: Place, oldId: TypeId, nextId: TypeId): void {
  const [old, next] = [graph.old.type(oldId), graph.next.type(nextId)];
  if (oldId === nextId && old.namespace === XS) {
    if (oldId === ANY) graph.open.types.add(user);
    return;
  }
  meet(graph.old, graph.met.old, old);
  meet(graph.next, graph.met.next, next);
  if (next.name !== undefined) graph.namespace(user, next.namespace, true);
  const isNamesake = old.name !== undefined && nameOf(old) === nameOf(next);
  const own = { subject: labelOf(next), old, next };
  if (!isNamesake) noteOtherName(graph, user, place, old, next);

  if (old.kind === "simple" && next.kind === "simple") {
    const compare = (node: Node, where: Place): void =>
      node.add(...compareSimpleTypes(graph.old, oldId, graph.next, nextId).map((found) => ({ ...found, ...where })));
    if (isNamesake) graph.use(user, `type ${oldId} ${nextId}`, (node) => compare(node, own));
    else compare(user, place);
  } else if (formOf(graph.old, old) !== formOf(graph.next, next) && !areBothEmptiable(old, next)) {
    const message = `The type changed from ${formOf(graph.old, old)} to ${formOf(graph.next, next)}.`;
    user.add({
      kind: "type",
      message,
      ...(nextId === ANY ? WIDENS : oldId === ANY ? NARROWS : BOTH),
      ...(isNamesake ? own : place),
    });
  } else if (old.kind === "array" || next.kind === "array") {
    graph.use(user, `type ${oldId} ${nextId}`, (node) =>
      compareArrays(graph, node, old as ArrayTypeDescriptor, next as ArrayTypeDescriptor),
    );
  } else {
    const [before, after] = [asComplex(old, next), asComplex(next, old)];
    graph.use(user, `type ${oldId} ${nextId}`, (node) => compareComplexTypes(graph, node, before, after));
  }
}

/** A type is in use with all that it is made of. */
function meet(schema: Schema, met: Set<TypeId>, type: TypeDescriptor): void {
  const pending = [type];
  for (const next of pending) {
    if (met.has(next.id)) continue;
    met.add(next.id);
    const parts = next.kind === "simple" ? [next.base, next.itemType, ...(next.memberTypes ?? [])] : [next.base];
    for (const id of parts) if (id !== undefined) pending.push(schema.type(id));
  }
}

function formOf(schema: Schema, type: TypeDescriptor): string {
  if (type.id === ANY) return "any content";
  if (type.kind === "array") return type.dimensions ? `an array of ${type.dimensions} dimensions` : "an array";
  if (textOf(type) !== undefined) return "a simple value";
  return type.kind === "complex" && schema.particleOf(type) ? "child elements" : "no content";
}

function areBothEmptiable(...types: TypeDescriptor[]): boolean {
  return types.every((type) => type.kind === "complex" && type.id !== ANY && type.simpleContent === undefined);
}

/** A simple type is simple content with no attributes. */
function asComplex(type: TypeDescriptor, other: TypeDescriptor): ComplexTypeDescriptor {
  return type.kind === "complex" ? type : { kind: "complex", id: other.id, simpleContent: type.id };
}

/** Records the rename in the generated code, which is on the wire only under SOAP encoding. */
function noteOtherName(graph: Graph, user: Node, place: Place, old: TypeDescriptor, next: TypeDescriptor): void {
  const isExported = (type: TypeDescriptor): boolean =>
    type.namespace !== XS && (type.kind !== "simple" || type.name !== undefined);
  if (!isExported(old)) return;
  graph.counterparts.set(old.id, (graph.counterparts.get(old.id) ?? new Set()).add(next.id));
  const stays = namesakeIn(graph.next, old) !== undefined;
  const namesType = old.name !== undefined && next.name !== undefined && old.kind === "complex";
  if (old.id === next.id && !namesType) return;
  const now = next.name === undefined ? "anonymous" : old.name === next.name ? nameOf(next) : labelOf(next);
  const renames = old.id === next.id ? [] : [{ from: old.id, ...(isExported(next) && { to: next.id }) }];
  const common = { kind: "name", namesType, ...NEITHER } as const;
  if (stays) user.add({ ...common, message: `Its type was ${labelOf(old)}, and is now ${now}.`, ...place });
  else {
    const message =
      old.name === undefined && next.name === undefined
        ? "The type has another identifier."
        : `The type is now ${now}.`;
    user.add({ ...common, subject: labelOf(old), message, renames, old, next });
  }
}

function compareArrays(graph: Graph, node: Node, old: ArrayTypeDescriptor, next: ArrayTypeDescriptor): void {
  // SOAP encoding gives the names of items no meaning.
  const place = { subject: `${labelOf(next)}/item`, old, next };
  compareTypes(graph, node, place, old.itemType, next.itemType);
  compareSubtypes(graph, node, place, { name: "item", type: old.itemType }, { name: "item", type: next.itemType });
}

function compareComplexTypes(graph: Graph, node: Node, old: ComplexTypeDescriptor, next: ComplexTypeDescriptor): void {
  const place = { subject: labelOf(next), old, next };
  if (old.mixed !== next.mixed) {
    const message = `Text is ${next.mixed ? "now" : "no longer"} allowed between the children.`;
    node.add({ kind: "content", message, ...(next.mixed ? WIDENS : NARROWS), ...place });
  }
  compareAttributes(graph, node, old, next);
  if (!old.simpleContent || !next.simpleContent) {
    compareContent(graph, node, old, next);
    return;
  }
  const [isBare, becomesBare] = [hasNoAttributes(graph.old, old), hasNoAttributes(graph.next, next)];
  if (isBare !== becomesBare) {
    const message = becomesBare
      ? "Its value is now the text alone."
      : "Its value is now an object, with the text in $value.";
    const [from, to] = [isBare, becomesBare].map((bare) => (bare ? next.id : `${next.id}.$value`)) as [string, string];
    node.add({ kind: "name", message, renames: [{ from, to }], ...NEITHER, ...place });
  }
  // A simple type that became a complex one has kept its name.
  if (old.simpleContent === old.id || next.simpleContent === next.id) {
    const differences = compareSimpleTypes(graph.old, old.simpleContent, graph.next, next.simpleContent);
    node.add(...differences.map((difference) => ({ ...difference, ...place })));
  } else compareTypes(graph, node, place, old.simpleContent, next.simpleContent);
}

function hasNoAttributes(schema: Schema, type: ComplexTypeDescriptor): boolean {
  return !type.attributeWildcard && schema.attributesOf(type).length === 0;
}
