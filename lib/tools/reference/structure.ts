import { foldRestrictions } from "../../compiler/bind/fold-restrictions.js";
import type { Schema } from "../../runtime/codec/schema.js";
import type {
  Annotated,
  AttributeUse,
  ComplexTypeDescriptor,
  ElementDeclaration,
  Particle,
  SimpleTypeDescriptor,
  TypeDescriptor,
  TypeId,
  ValueConstraint,
  Wildcard,
} from "../../runtime/descriptors/schema.js";
import { parseExpandedName } from "../../runtime/xml/names.js";
import { lineageOf } from "../diff/lineage.js";
import { facetsOf, isBuiltIn, stepsOf } from "./facets.js";
import type { StructureNode, TypeLink } from "./pages.js";

const ONCE = { minOccurs: 1, maxOccurs: 1 };
const ANY_NUMBER = { minOccurs: 0, maxOccurs: "unbounded" } as const;

/** Describes one level of a type's content. */
export class Structures {
  readonly #schema: Schema;
  readonly #files: ReadonlySet<string>;
  readonly #folded = foldRestrictions((id) => this.#schema.type(id) as SimpleTypeDescriptor);

  constructor(schema: Schema, files: readonly string[]) {
    this.#schema = schema;
    this.#files = new Set(files);
  }

  documented({ documentation, source }: Annotated): Pick<StructureNode, "documentation" | "source"> {
    return { documentation, source: source && this.#files.has(source.file) ? source : undefined };
  }

  link(id: TypeId): TypeLink {
    if (isBuiltIn(id)) return { id, label: id, builtIn: true };
    const type = this.#schema.type(id);
    const anonymous = type.name === undefined;
    const polymorphic = type.kind === "complex" && type.derived !== undefined;
    return {
      id,
      label: this.#label(type),
      anonymous,
      hasContent: polymorphic || this.#hasContent(type),
      polymorphic,
      subtypes: type.derived?.length,
    };
  }

  of(type: TypeDescriptor): StructureNode[] {
    if (type.kind === "simple") return [];
    if (type.kind === "array") {
      return [{ ...this.element({ name: type.item?.name ?? "item", type: type.itemType }), ...ANY_NUMBER }];
    }
    const lineage = lineageOf(this.#schema, type);
    const each = (nodesOf: (step: ComplexTypeDescriptor) => StructureNode[]): StructureNode[] =>
      lineage.flatMap((step) =>
        nodesOf(step).map((node) => (step === type ? node : { ...node, inheritedFrom: this.link(step.id) })),
      );
    const nodes = each(({ attributes = [] }) => attributes.map((use) => this.#attribute(use)));
    if (type.attributeWildcard) {
      nodes.push({ kind: "anyAttribute", name: "any attribute", ...ANY_NUMBER, notes: allows(type.attributeWildcard) });
    }
    if (type.simpleContent) {
      nodes.push({ kind: "text", name: "text", ...ONCE, ...this.#typed(type.simpleContent, []) });
    }
    if (type.mixed) nodes.push({ kind: "text", name: "text", ...ANY_NUMBER, notes: ["between the elements"] });
    return [...nodes, ...each(({ particle }) => (particle ? [this.#particle(particle)] : []))];
  }

  element(element: ElementDeclaration, key?: string): StructureNode {
    const { name, namespace = "", type, nillable, abstract, valueConstraint } = element;
    const notes = [...given(valueConstraint), ...(nillable ? ["nillable"] : []), ...(abstract ? ["abstract"] : [])];
    const global = this.#schema.element(namespace, name);
    const isLocal = "kind" in element && !("id" in element) && !("global" in element);
    return {
      kind: "element",
      name,
      ...ONCE,
      element: global?.type === type && !isLocal ? global.id : undefined,
      ...this.#typed(type, [...notes, ...keyed(key)]),
      ...this.documented(element),
    };
  }

  #attribute(use: AttributeUse): StructureNode {
    return {
      kind: "attribute",
      name: use.name,
      minOccurs: use.required ? 1 : 0,
      maxOccurs: 1,
      ...this.#typed(use.type, [...given(use.valueConstraint), ...keyed(use.key)]),
      ...this.documented(use),
    };
  }

  #particle(particle: Particle): StructureNode {
    const { minOccurs = 1, maxOccurs = 1, key } = particle;
    if (particle.kind === "element") return { ...this.element(particle, key), minOccurs, maxOccurs };
    const common = { minOccurs, maxOccurs, ...this.documented(particle) };
    if (particle.kind === "any") {
      return { kind: "any", name: "any element", ...common, notes: [...allows(particle), ...keyed(key)] };
    }
    const { kind, substitutionGroup: head, particles } = particle;
    const notes = [...(head ? [`substitutes of ${parseExpandedName(head).local}`] : []), ...keyed(key)];
    return { kind, name: kind, ...common, notes, children: particles.map((child) => this.#particle(child)) };
  }

  #typed(id: TypeId, notes: readonly string[]): Pick<StructureNode, "type" | "notes"> {
    const type = this.#schema.type(id);
    const facets = type.kind === "simple" ? facetsOf(stepsOf(this.#schema, type)) : [];
    return { type: this.link(id), notes: [...notes, ...facets.map(({ name, value }) => `${name} ${value}`)] };
  }

  /** An anonymous restriction is best known by what it restricts. */
  #label(type: TypeDescriptor): string {
    let step = type;
    while (step.name === undefined && step.kind === "simple" && step.base) {
      if (isBuiltIn(step.base)) return step.base;
      step = this.#schema.type(step.base);
    }
    return step.name ?? step.id;
  }

  #hasContent(type: TypeDescriptor): boolean {
    if (type.kind === "array") return true;
    if (type.kind === "simple") {
      let step = this.#folded(type.id);
      while (step.base && !isBuiltIn(step.base) && !step.facets?.enumeration) step = this.#folded(step.base);
      return Boolean(step.facets?.enumeration ?? step.itemType ?? step.memberTypes);
    }
    const { simpleContent, mixed, attributeWildcard } = type;
    const members = this.#schema.particleOf(type) ?? this.#schema.attributesOf(type)[0];
    return Boolean(simpleContent ?? mixed ?? attributeWildcard ?? members);
  }
}

function given(constraint: ValueConstraint | undefined): string[] {
  return constraint ? [`${constraint.fixed ? "fixed" : "default"} "${constraint.value}"`] : [];
}

function keyed(key: string | undefined): string[] {
  return key === undefined ? [] : [`property ${key}`];
}

function allows({ only, not, processContents }: Wildcard): string[] {
  const list = (namespaces: readonly string[]): string => namespaces.map((name) => name || "no namespace").join(", ");
  return [only ? `from ${list(only)}` : not ? `not from ${list(not)}` : "from any namespace", processContents];
}
