import type { DerivationMethod, TypeDescriptor } from "../descriptors/schema.js";
import { didYouMean } from "../near-miss.js";
import { finalTypeName, isDraftNamespace } from "../xml/drafts.js";
import { parseExpandedName, SOAP11_ENCODING, SOAP12_ENCODING, XS } from "../xml/names.js";
import type { ElementRule } from "./element-rule.js";
import { ANY_MAP, APACHE_SOAP, openType } from "./open-types.js";
import { ANY_ARRAY, ANY_TYPE, type Schema } from "./schema.js";
import { alternatives } from "./wording.js";

/** Type Derivation OK (XSD 1.0 Part 1, 3.4.6 and 3.14.6). */
function derives(
  schema: Schema,
  type: TypeDescriptor,
  base: TypeDescriptor,
  blocked: readonly DerivationMethod[],
): boolean {
  const members = base.kind === "simple" && !blocked.includes("restriction") ? memberTypesOf(schema, base) : [];
  if (members.some((member) => derives(schema, type, schema.type(member), blocked))) return true;
  for (let step: TypeDescriptor | undefined = type; step; step = baseOf(schema, step)) {
    if (step.id === base.id) return true;
    if (blocked.includes(step.kind === "complex" && step.extension ? "extension" : "restriction")) return false;
  }
  return false;
}

function memberTypesOf(schema: Schema, type: TypeDescriptor): readonly string[] {
  for (let step: TypeDescriptor | undefined = type; step?.kind === "simple"; step = baseOf(schema, step)) {
    if (step.memberTypes) return step.memberTypes;
  }
  return [];
}

export function baseOf(schema: Schema, { id, kind, base }: TypeDescriptor): TypeDescriptor | undefined {
  if (id === ANY_TYPE.id) return undefined;
  return schema.type(base ?? (kind === "simple" && id !== "xs:anySimpleType" ? "xs:anySimpleType" : ANY_TYPE.id));
}

/** Why a type cannot stand in for an element's own; undefined where it can. */
export function substitutionProblem(schema: Schema, rule: ElementRule, type: TypeDescriptor): string | undefined {
  const declared = schema.type(rule.type);
  if (derives(schema, type, declared, blockedFor(rule, declared))) return undefined;
  const reason = derives(schema, type, declared, []) ? "is blocked from standing in for" : "does not derive from";
  const own = declared.name === undefined ? "the element's own type" : `"${schema.tagOf(declared)}"`;
  return `The type "${schema.tagOf(type)}" ${reason} ${own}.${offer(schema, rule)}`;
}

/** The types that a value of the element can have. */
export function concreteTypes(schema: Schema, rule: ElementRule): TypeDescriptor[] {
  const declared = schema.type(rule.type);
  const blocked = blockedFor(rule, declared);
  return [declared, ...schema.subtypesOf(declared)].filter(
    (type) => !(type.kind === "complex" && type.abstract) && derives(schema, type, declared, blocked),
  );
}

/** `how` is `xsi:type` or `$type`. */
export function abstractTypeMessage(schema: Schema, rule: ElementRule, type: TypeDescriptor, how: string): string {
  const tags = tagsOf(schema, rule).map((tag) => `"${tag}"`);
  const remedy =
    tags.length > 0 ? `Set ${how} to ${alternatives(tags)}.` : "The contract has no subtype to use in its place.";
  return `The type "${schema.tagOf(type)}" is abstract. ${remedy}`;
}

export function unknownTypeMessage(schema: Schema, rule: ElementRule, name: string): string {
  const { local } = parseExpandedName(name);
  const namesake = schema.typesNamed(local)[0];
  const hint = namesake
    ? ` Did you mean "{${namesake.namespace ?? ""}}${local}"?`
    : didYouMean(local, tagsOf(schema, rule)) || offer(schema, rule);
  return `The contract has no type "${name}".${hint}`;
}

/** Also knows the types of SOAP encoding, Apache's map and the drafts of XSD where the contract does not import them. */
export function findType(schema: Schema, namespace: string, local: string): TypeDescriptor | undefined {
  const type = schema.findType(namespace, local);
  if (type) return type;
  if (namespace === APACHE_SOAP) return openType(`apache:${local}`);
  const isEncoding = namespace === SOAP11_ENCODING || namespace === SOAP12_ENCODING;
  if (isEncoding && local === "Array") return ANY_ARRAY;
  return isEncoding || isDraftNamespace(namespace) ? schema.findType(XS, finalTypeName(local)) : undefined;
}

/** The type that a `$type` names. A local name that several types share means the one that fits, if only one does. */
export function typeByTag(schema: Schema, rule: ElementRule, tag: string): TypeDescriptor | undefined {
  if (tag.startsWith("xs:")) return schema.findType(XS, tag.slice(3));
  if (tag.startsWith("{")) {
    const { namespace, local } = parseExpandedName(tag);
    return findType(schema, namespace, local);
  }
  const named = schema.typesNamed(tag);
  if (named.length === 0 && tag === ANY_MAP.name) return ANY_MAP;
  const fitting = named.length > 1 ? named.filter((type) => !substitutionProblem(schema, rule, type)) : named;
  return fitting.length === 1 ? fitting[0] : undefined;
}

function blockedFor(rule: ElementRule, declared: TypeDescriptor): readonly DerivationMethod[] {
  return declared.kind === "complex" && declared.block ? [...rule.block, ...declared.block] : rule.block;
}

function tagsOf(schema: Schema, rule: ElementRule): string[] {
  return concreteTypes(schema, rule).flatMap((type) => (type.name === undefined ? [] : schema.tagOf(type)));
}

function offer(schema: Schema, rule: ElementRule): string {
  const tags = rule.type === ANY_TYPE.id ? [] : tagsOf(schema, rule);
  return tags.length > 0 ? ` Expected ${alternatives(tags.map((tag) => `"${tag}"`))}.` : "";
}
