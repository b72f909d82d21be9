import { concreteTypes, typeByTag } from "../../runtime/codec/derivation.js";
import { ElementRule, UNDECLARED } from "../../runtime/codec/element-rule.js";
import { ANY_TYPE, type Schema } from "../../runtime/codec/schema.js";
import type { Annotated, Particle, TypeDescriptor } from "../../runtime/descriptors/schema.js";
import type { Contract } from "../contract.js";
import type { OperationQuery } from "../lookup.js";
import { describeValue } from "./describe-value.js";
import { BY_TAG, type FormType, type FormTypes, type RequestForm } from "./model.js";

/** Characters of JSON that an answer may spend on types that were not asked for, but will probably be next. */
const LOOKAHEAD = 48_000;
const MOST_ANY_SUBTYPES = 400;
const COMMON_BUILT_INS = "string boolean int long decimal double date dateTime base64Binary anyURI".split(" ");

export function describeRequest(contract: Contract, query: OperationQuery): RequestForm {
  const { element, headers = [], mimeParts = [] } = contract.findOperation(query).operation.input;
  return {
    body: plain(element),
    headers: headers.map(({ key, element }) => ({ key, element: plain(element) })),
    mimeParts: mimeParts.map(({ name }) => name),
    types: describeTypes(contract, [element.type, ...headers.map((header) => header.element.type)]),
  };
}

/** The types that are named, then those of their members, nearest first, while the answer stays small. */
export function describeTypes(contract: Contract, names: readonly string[]): FormTypes {
  const queue = new Set(names);
  const found = new Map<string, FormType | null>();
  let room = LOOKAHEAD;
  for (const name of queue) {
    const wanted = names.includes(name);
    if (!wanted && room < LOOKAHEAD / 20) break;
    const type = findFormType(contract.schema, name);
    const described = type ? describeType(contract, type) : null;
    const size = wanted ? 0 : JSON.stringify(described).length;
    room -= size > room ? size / 20 : size;
    if (size > room && !wanted) continue;
    found.set(name, described);
    if (described?.array) queue.add(described.array.itemType);
    for (const id of typesIn(described?.particle)) queue.add(id);
  }
  return Object.fromEntries(found);
}

export function findFormType(schema: Schema, name: string): TypeDescriptor | undefined {
  if (name.startsWith(BY_TAG)) return typeByTag(schema, new ElementRule(UNDECLARED), name.slice(BY_TAG.length));
  try {
    return schema.type(name);
  } catch {
    return undefined;
  }
}

function describeType(contract: Contract, type: TypeDescriptor): FormType {
  const { schema } = contract;
  const { id, documentation } = type;
  const subtypes = subtypesOf(contract, type);
  const common = {
    id,
    tag: schema.tagOf(type),
    ...(documentation && { documentation }),
    ...(subtypes.length > 0 && { subtypes }),
  };
  if (type.kind === "simple") return { ...common, bare: true, value: describeValue(schema, id) };
  if (type.kind === "array")
    return { ...common, bare: true, array: { itemType: type.itemType, dimensions: type.dimensions ?? 1 } };
  const { simpleContent, attributeWildcard } = type;
  const particle = schema.particleOf(type);
  const attributes = schema
    .attributesOf(type)
    .map((use) => ({ ...plain(use), value: describeValue(schema, use.type) }));
  return {
    ...common,
    ...(type.abstract && { abstract: true }),
    ...(attributes.length > 0 && { attributes }),
    ...(attributeWildcard && { anyAttributes: true }),
    ...(simpleContent === undefined
      ? { ...(type.mixed && { mixed: true }), ...(particle && { particle: plainParticle(particle) }) }
      : { value: describeValue(schema, simpleContent), ...(!attributes[0] && !attributeWildcard && { bare: true }) }),
  };
}

function subtypesOf({ schema, descriptor }: Contract, type: TypeDescriptor): string[] {
  const isOffered = (other: TypeDescriptor): boolean =>
    other !== type && other.name !== undefined && !(other.kind === "complex" && other.abstract);
  const tagsOf = (types: readonly TypeDescriptor[]): string[] =>
    types
      .filter(isOffered)
      .map((other) => schema.tagOf(other))
      .sort();
  if (type.id === ANY_TYPE.id || type.id === "xs:anySimpleType") {
    const named = type.id === ANY_TYPE.id ? tagsOf(descriptor.types) : [];
    return [...COMMON_BUILT_INS.map((name) => `xs:${name}`), ...(named.length > MOST_ANY_SUBTYPES ? [] : named)];
  }
  if (type.kind === "simple" || !type.derived) return [];
  return tagsOf(concreteTypes(schema, new ElementRule({ name: "", type: type.id })));
}

function typesIn(particle: Particle | undefined): string[] {
  if (!particle || particle.kind === "any") return [];
  return particle.kind === "element" ? [particle.type] : particle.particles.flatMap(typesIn);
}

function plain<T extends Annotated>({ source: _, ...rest }: T): T {
  return rest as T;
}

function plainParticle(particle: Particle): Particle {
  return plain("particles" in particle ? { ...particle, particles: particle.particles.map(plainParticle) } : particle);
}
