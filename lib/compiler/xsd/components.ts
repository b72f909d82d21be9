/** Schema components: what the documents say, with references resolved and nothing yet named or shaped. */
import type {
  DerivationMethod,
  Facets,
  IdentityConstraint,
  SourceLocation,
  ValueConstraint,
  Wildcard,
} from "../../runtime/descriptors/schema.js";

export interface Component {
  readonly documentation: string | undefined;
  readonly source: SourceLocation;
}

/** A top-level definition that is not a type, as the place of the anonymous types inside it. */
export interface TopLevel {
  readonly kind: "element" | "attribute" | "group" | "attributeGroup" | "redefined";
  readonly name: string;
}

/** Where an anonymous type stands. `role` is the local element or attribute, or a word such as `Item`. */
export interface TypeContext {
  readonly owner: TypeDefinition | TopLevel;
  readonly role: string;
}

interface TypeComponent extends Component {
  /** Undefined for an anonymous type, which has a `context` instead. */
  readonly name: string | undefined;
  readonly context: TypeContext | undefined;
  readonly namespace: string;
  /** One of XSD's own types. */
  readonly builtIn: boolean;
  final: ReadonlySet<string>;
}

export interface SimpleType extends TypeComponent {
  readonly kind: "simple";
  /** Undefined for a list, a union and `xs:anySimpleType`. */
  base: SimpleType | undefined;
  itemType: SimpleType | undefined;
  memberTypes: SimpleType[] | undefined;
  variety: "atomic" | "list" | "union";
  /** The names of the built-in atomic types that its values, items or members derive from most closely. */
  atoms: ReadonlySet<string>;
  /** Of this step alone. */
  facets: Facets | undefined;
  valueDocumentation: ReadonlyMap<string, string> | undefined;
}

/** An extension holds only the particle and attribute uses that it adds: see `inheritance.ts`. */
export interface ComplexType extends TypeComponent {
  readonly kind: "complex";
  /** Undefined for `xs:anyType` alone. */
  base: TypeDefinition | undefined;
  derivationMethod: DerivationMethod;
  abstract: boolean;
  block: ReadonlySet<string>;
  mixed: boolean;
  simpleContent: SimpleType | undefined;
  particle: Particle | undefined;
  attributeUses: readonly AttributeUse[];
  attributeWildcard: Wildcard | undefined;
  /** `wsdl:arrayType`: the innermost item type, and the dimensions of each level from there outwards. */
  arrayType: { readonly itemType: TypeDefinition; readonly ranks: readonly number[] } | undefined;
}

export type TypeDefinition = SimpleType | ComplexType;

export interface Element extends Component {
  readonly kind: "element";
  readonly name: string;
  readonly namespace: string;
  readonly global: boolean;
  type: TypeDefinition;
  nillable: boolean;
  abstract: boolean;
  valueConstraint: ValueConstraint | undefined;
  block: ReadonlySet<string>;
  final: ReadonlySet<string>;
  identityConstraints: readonly IdentityConstraint[];
  /** The substitution group affiliation. */
  head: Element | undefined;
  /** The elements that name this one as their head. */
  readonly affiliates: Element[];
}

export interface Attribute extends Component {
  readonly name: string;
  readonly namespace: string;
  type: SimpleType;
  valueConstraint: ValueConstraint | undefined;
}

export interface AttributeUse extends Component {
  readonly attribute: Attribute;
  readonly required: boolean;
  /** Overrides the attribute's own. */
  valueConstraint: ValueConstraint | undefined;
}

/** The attribute children of a type or an attribute group, before the groups are expanded. */
export interface AttributeGroup {
  members: (AttributeUse | AttributeGroup)[];
  /** Expanded names. */
  readonly prohibited: Set<string>;
  wildcard: Wildcard | undefined;
  readonly name: string | undefined;
  readonly source: SourceLocation;
}

/** A named group is one object, shared by the particles that refer to it. */
export interface ModelGroup {
  kind: "sequence" | "choice" | "all";
  particles: Particle[];
  readonly name: string | undefined;
  readonly source: SourceLocation;
}

export interface WildcardTerm {
  readonly kind: "any";
  readonly wildcard: Wildcard;
}

export interface Particle extends Component {
  readonly min: number;
  /** At least 1; `Infinity` for unbounded. */
  readonly max: number;
  readonly term: Element | ModelGroup | WildcardTerm;
}

export interface SchemaSet {
  /** Named and anonymous, each after the types that it is derived or built from. Without XSD's own. */
  readonly types: readonly TypeDefinition[];
  readonly elements: readonly Element[];
  readonly attributes: readonly Attribute[];
}
