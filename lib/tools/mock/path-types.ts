import type { Schema } from "../../runtime/codec/schema.js";
import { alternatives } from "../../runtime/codec/wording.js";
import type { Particle, TypeId } from "../../runtime/descriptors/schema.js";
import type { MessageDescriptor } from "../../runtime/descriptors/service.js";
import { UsageError } from "../../runtime/errors.js";
import { didYouMean } from "../../runtime/near-miss.js";
import { formatPath, parsePath } from "./paths.js";
import type { MockCondition } from "./rules.js";

/** Content that the schema does not describe, so any path into it may be right. */
const OPEN = Symbol("open");
type Place = TypeId | typeof OPEN | Members;
type Members = Map<string, Place[]>;

/** What a condition's path can lead to: simple types, objects or undescribed content. */
export interface Target {
  readonly simple: readonly TypeId[];
  /** The members of the object that it leads to, where it leads to nothing else. */
  readonly members?: readonly string[];
}

/** Follows a path through the request's types and their subtypes. Throws a `UsageError` where it leaves them. */
export function targetOf(schema: Schema, message: MessageDescriptor, condition: MockCondition): Target {
  const steps = parsePath(condition.path);
  let places: Place[] = condition.in === "soapHeaders" ? [headersOf(message)] : [message.element.type];
  if (condition.in !== "soapHeaders" && message.mimeParts?.some(({ name }) => name === steps[0])) return { simple: [] };
  for (const [index, step] of steps.entries()) {
    if (typeof step === "number") continue;
    if (places.some(isOpen)) return { simple: [] };
    const members = places.map((place) => membersOf(schema, place));
    places = [...new Set(members.flatMap((map) => map.get(step) ?? []))];
    if (places.length > 0) continue;
    const known = keysOf(members);
    const owner = index > 0 ? formatPath(steps.slice(0, index)) : `The request's ${condition.in ?? "body"}`;
    const offer = known.length > 0 ? ` Choose from ${alternatives(known.map((key) => `"${key}"`))}.` : "";
    throw new UsageError(`${owner} has no member "${step}".${didYouMean(step, known) || offer}`);
  }
  if (places.some(isOpen)) return { simple: [] };
  const simple = places.flatMap((place) => (typeof place === "string" ? (simpleOf(schema, place) ?? []) : []));
  if (simple.length > 0) return { simple };
  const members = keysOf(places.map((place) => membersOf(schema, place)));
  // Text in mixed content is an item of its own.
  return steps.findLast((step) => typeof step === "string") === "$items" ? { simple } : { simple, members };
}

function isOpen(place: Place): boolean {
  return place === OPEN || place === "xs:anyType" || place === "xs:anySimpleType";
}

function keysOf(members: readonly Members[]): string[] {
  return [...new Set(members.flatMap((map) => [...map.keys()]))].filter((key) => key !== "$type" && key !== "$nil");
}

function simpleOf(schema: Schema, id: TypeId): TypeId | undefined {
  if (id.startsWith("xs:")) return id;
  const type = schema.type(id);
  if (type.kind === "array") return type.itemType === id ? undefined : simpleOf(schema, type.itemType);
  return type.kind === "simple" ? id : type.simpleContent;
}

function headersOf({ headers = [] }: MessageDescriptor): Members {
  return new Map<string, Place[]>([
    ...headers.map(({ key, element }): [string, Place[]] => [key, [element.type]]),
    ["$any", [OPEN]],
  ]);
}

/** A type may have hundreds of subtypes, and each call follows each rule's paths. */
const cache = new WeakMap<Schema, Map<TypeId, Members>>();

function membersOf(schema: Schema, place: Place): Members {
  if (typeof place !== "string") return place === OPEN ? new Map() : place;
  const known = cache.get(schema) ?? new Map<TypeId, Members>();
  const members = known.get(place) ?? membersOfType(schema, place);
  cache.set(schema, known.set(place, members));
  return members;
}

function membersOfType(schema: Schema, place: TypeId): Members {
  const declared = place.startsWith("xs:") ? undefined : schema.type(place);
  if (!declared || declared.kind === "simple") return new Map([["$value", [place]]]);
  if (declared.kind === "array") {
    if (isOpen(declared.itemType)) return new AnyMembers();
    return declared.itemType === place ? new Map() : membersOf(schema, declared.itemType);
  }
  const members: Members = new Map([
    ["$type", ["xs:string"]],
    ["$nil", ["xs:boolean"]],
  ]);
  for (const type of new Set([declared, ...schema.subtypesOf(declared)])) {
    if (type.kind !== "complex") continue;
    for (const attribute of schema.attributesOf(type)) add(members, attribute.key ?? attribute.name, attribute.type);
    if (type.attributeWildcard) add(members, "$anyAttributes", OPEN);
    if (type.simpleContent) add(members, "$value", type.simpleContent);
    const particle = schema.particleOf(type);
    if (type.mixed) add(members, "$items", OPEN);
    else if (particle) addParticle(members, particle);
  }
  return members;
}

/** The members of an item of `xs:anyType`. */
class AnyMembers extends Map<string, Place[]> {
  override get(): Place[] {
    return [OPEN];
  }
}

function addParticle(members: Members, particle: Particle): void {
  if (particle.kind === "element") add(members, particle.key ?? particle.name, particle.type);
  else if (particle.kind === "any") add(members, particle.key, OPEN);
  else {
    const inner: Members = particle.key ? new Map() : members;
    for (const child of particle.particles) addParticle(inner, child);
    if (particle.key) add(members, particle.key, inner);
  }
}

function add(members: Members, key: string, place: Place): void {
  const places = members.get(key) ?? [];
  if (!places.includes(place)) members.set(key, [...places, place]);
}
