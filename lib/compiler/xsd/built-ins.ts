import type { SourceLocation, Wildcard } from "../../runtime/descriptors/schema.js";
import { builtInType } from "../../runtime/values/built-in-types.js";
import { XS } from "../../runtime/xml/names.js";
import type {
  ComplexType,
  Component,
  Element,
  ModelGroup,
  Particle,
  SimpleType,
  TypeDefinition,
} from "./components.js";
import { NO_DERIVATIONS } from "./syntax.js";

export type TypeHeader = Pick<SimpleType, "name" | "context" | "namespace" | "builtIn" | "documentation" | "source">;

const NOWHERE: SourceLocation = { file: "built-in:XMLSchema", line: 1, column: 1 };
const UNTYPED: ReadonlySet<string> = new Set(["anySimpleType"]);
const LIST_ITEMS = new Map([
  ["NMTOKENS", "NMTOKEN"],
  ["IDREFS", "IDREF"],
  ["ENTITIES", "ENTITY"],
]);

/** A type that says nothing yet, for its reader to fill in. */
export function blankSimpleType(header: TypeHeader): SimpleType {
  return {
    kind: "simple",
    ...header,
    final: NO_DERIVATIONS,
    base: undefined,
    itemType: undefined,
    memberTypes: undefined,
    variety: "atomic",
    atoms: UNTYPED,
    facets: undefined,
    valueDocumentation: undefined,
  };
}

export function blankComplexType(header: TypeHeader): ComplexType {
  return {
    kind: "complex",
    ...header,
    final: NO_DERIVATIONS,
    base: header.builtIn ? undefined : ANY_TYPE,
    derivationMethod: "restriction",
    abstract: false,
    block: NO_DERIVATIONS,
    mixed: false,
    simpleContent: undefined,
    particle: undefined,
    attributeUses: [],
    attributeWildcard: undefined,
    arrayType: undefined,
  };
}

export function blankElement(name: string, namespace: string, global: boolean, annotations: Component): Element {
  return {
    kind: "element",
    name,
    namespace,
    global,
    ...annotations,
    type: ANY_TYPE,
    nillable: false,
    abstract: false,
    valueConstraint: undefined,
    block: NO_DERIVATIONS,
    final: NO_DERIVATIONS,
    identityConstraints: [],
    head: undefined,
    affiliates: [],
  };
}

/** A particle for a model group that no document spells out. */
export function groupOf(kind: ModelGroup["kind"], particles: Particle[], source: SourceLocation): Particle {
  return { min: 1, max: 1, term: { kind, particles, name: undefined, source }, documentation: undefined, source };
}

function header(name: string): TypeHeader {
  return { name, context: undefined, namespace: XS, builtIn: true, documentation: undefined, source: NOWHERE };
}

const ANYTHING: Wildcard = { processContents: "lax" };

export const ANY_CONTENT: Particle = {
  min: 0,
  max: Infinity,
  term: { kind: "any", wildcard: ANYTHING },
  documentation: undefined,
  source: NOWHERE,
};

export const ANY_TYPE: ComplexType = {
  ...blankComplexType(header("anyType")),
  mixed: true,
  particle: ANY_CONTENT,
  attributeWildcard: ANYTHING,
};

export const ANY_SIMPLE_TYPE: SimpleType = blankSimpleType(header("anySimpleType"));

const known = new Map<string, TypeDefinition>([
  ["anyType", ANY_TYPE],
  ["anySimpleType", ANY_SIMPLE_TYPE],
]);

/** One of XSD 1.0's own types, by local name. */
export function builtInDefinition(name: string): TypeDefinition | undefined {
  const made = known.get(name);
  if (made) return made;
  const descriptor = builtInType(`xs:${name}`);
  if (!descriptor) return undefined;
  const type = blankSimpleType(header(name));
  const item = LIST_ITEMS.get(name);
  const base = descriptor.base && builtInDefinition(descriptor.base.slice("xs:".length));
  type.base = base && base.kind === "simple" ? base : ANY_SIMPLE_TYPE;
  type.atoms = new Set([item ?? name]);
  if (item) type.variety = "list";
  known.set(name, type);
  return type;
}

/** The primitive type behind the name of a built-in atomic type: `decimal` for `int`. */
export function primitiveOf(atom: string): string {
  let type = builtInDefinition(atom);
  while (type?.base && type.base !== ANY_SIMPLE_TYPE) type = type.base;
  return type?.name ?? atom;
}
