import type { ElementDeclaration, GroupParticle, Particle } from "../../descriptors/schema.js";
import { allOf, anyOf, closedObject, described, type JsonSchema, reference } from "./json-schema.js";

export type ElementSchema = (declaration: ElementDeclaration) => JsonSchema;

/** An object's properties, and the rule for which of them go together. */
interface Members {
  readonly properties: [string, JsonSchema][];
  readonly rule: JsonSchema;
}

export function objectOf({ properties, rule }: Members): JsonSchema {
  const byKey = new Map<string, JsonSchema[]>();
  for (const [key, schema] of properties) byKey.set(key, [...(byKey.get(key) ?? []), schema]);
  return allOf([closedObject(Array.from(byKey, ([key, schemas]) => [key, anyOf(schemas)])), rule]);
}

/** `outer` is how often the enclosing sequence occurs, where that has no `$items` of its own. */
export function membersOf(particle: Particle, element: ElementSchema, outer = { min: 1, max: 1 }): Members {
  const { minOccurs = 1, maxOccurs = 1 } = particle;
  const min = minOccurs * outer.min;
  const max = (maxOccurs === "unbounded" ? Number.POSITIVE_INFINITY : maxOccurs) * outer.max;
  const member = (key: string, one: JsonSchema, isArray: boolean, least: number): Members => {
    const sizes = { ...(least > 0 && { minItems: least }), ...(Number.isFinite(max) && { maxItems: max }) };
    const schema = described(isArray ? { type: "array", items: one, ...sizes } : one, particle.documentation);
    return { properties: [[key, schema]], rule: least > 0 ? { required: [key] } : {} };
  };
  if (particle.kind === "any") return member(particle.key, reference("xml.Node"), particle.array === true, min);
  if (particle.kind === "element") {
    return member(particle.key ?? particle.name, element(particle), particle.array === true, min);
  }
  if (particle.key !== undefined) {
    const repetition = objectOf(groupMembers(particle, element));
    return member(particle.key, repetition, true, particle.particles.length > 0 && isEmptiable(particle) ? 0 : min);
  }
  const [only, second] = particle.particles;
  if (only && !second) return membersOf(only, element, { min, max });
  const { properties, rule } = groupMembers(particle, element);
  const isAllOrNothing = min === 0 && Object.keys(rule).length > 0;
  return { properties, rule: isAllOrNothing ? anyOf([rule, without(keysOf(properties))]) : rule };
}

/** Mixed content is text and objects with one child each, whatever the groups are. */
export function mixedItems(particle: Particle | undefined, element: ElementSchema): JsonSchema {
  const leaves = (part: Particle): [string, JsonSchema][] => {
    if (part.kind === "element") return [[part.key ?? part.name, element(part)]];
    return part.kind === "any" ? [[part.key, reference("xml.Node")]] : part.particles.flatMap(leaves);
  };
  const child = objectOf({
    properties: particle ? leaves(particle) : [],
    rule: { minProperties: 1, maxProperties: 1 },
  });
  return { type: "array", items: anyOf([{ type: "string" }, ...(particle ? [child] : [])]) };
}

function groupMembers({ kind, particles }: GroupParticle, element: ElementSchema): Members {
  const children = particles.map((child) => membersOf(child, element));
  const properties = children.flatMap((child) => child.properties);
  if (kind !== "choice") return { properties, rule: allOf(children.map(({ rule }) => rule)) };
  const keys = keysOf(properties);
  if (keys.length === children.length && children.every((child) => child.properties.length === 1)) {
    const none = children.some(({ rule }) => !rule.required) ? [without(keys)] : [];
    return { properties, rule: anyOf([...keys.map((key) => ({ required: [key] })), ...none], "oneOf") };
  }
  const branches = children.map((child) => {
    const own = keysOf(child.properties);
    return allOf([child.rule, without(keys.filter((key) => !own.includes(key)))]);
  });
  return { properties, rule: anyOf(branches) };
}

function isEmptiable(particle: Particle): boolean {
  if (particle.minOccurs === 0) return true;
  if (particle.kind === "element" || particle.kind === "any") return false;
  return particle.kind === "choice" ? particle.particles.some(isEmptiable) : particle.particles.every(isEmptiable);
}

function keysOf(properties: Members["properties"]): string[] {
  return [...new Set(properties.map(([key]) => key))];
}

function without(keys: readonly string[]): JsonSchema {
  return keys.length > 0 ? { not: anyOf(keys.map((key) => ({ required: [key] }))) } : {};
}
