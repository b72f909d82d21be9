import type {
  AttributeUse,
  ComplexTypeDescriptor,
  ElementParticle,
  GroupParticle,
  Occurs,
  Particle,
  TypeId,
  Wildcard,
  WildcardParticle,
} from "../../../runtime/descriptors/schema.js";
import type { Catalog } from "../catalog.js";
import { isEmptiable, leavesOf } from "../particles.js";
import { codeSpan } from "../printer/text.js";
import {
  arrayOf,
  GLOBAL,
  intersectionOf,
  keyword,
  type Member,
  reference,
  type TypeNode,
  unionOf,
} from "../printer/type-node.js";
import type { ElementTypes } from "./element-types.js";
import { absentMember, helper, XML_NODE } from "./helpers.js";
import { isBare } from "./hierarchy.js";
import { docOf, occursNotes } from "./jsdoc.js";
import {
  choiceShape,
  combinations,
  limitShape,
  MAX_COMBINATIONS,
  memberShape,
  optionalShape,
  type Shape,
  sequenceShape,
  shapeParts,
} from "./shape.js";

/** The most arms that one type's choices, inherited by all its subtypes, may add to their union. */
const MAX_INHERITED_COMBINATIONS = 8192;

/** An object type: what it inherits, and what it adds. */
export interface ObjectType {
  readonly base: TypeNode;
  readonly shape: Shape;
  /** With those of the base. An interface can have only one. */
  readonly combinations: number;
}

/** Turns content models and attributes into members. */
export class ComplexTypes {
  readonly #catalog: Catalog;
  readonly #elements: ElementTypes;
  readonly #objectTypes = new Map<TypeId, ObjectType>();

  constructor(elements: ElementTypes) {
    this.#catalog = elements.catalog;
    this.#elements = elements;
  }

  objectType(type: ComplexTypeDescriptor): ObjectType {
    // Bases come first, in a loop: a chain of extensions may be deeper than the stack.
    const pending: ComplexTypeDescriptor[] = [];
    for (let base = this.#baseOf(type); base && !this.#objectTypes.has(base.id); base = this.#baseOf(base)) {
      pending.push(base);
    }
    for (const base of pending.reverse()) this.#build(base);
    return this.#objectTypes.get(type.id) ?? this.#build(type);
  }

  #build(type: ComplexTypeDescriptor): ObjectType {
    const base = this.#baseOf(type);
    const inherited = (base && this.#objectTypes.get(base.id)?.combinations) ?? 1;
    const copies = this.#elements.hierarchy.subtypeCount(type) + 1;
    const limit = Math.min(MAX_COMBINATIONS, MAX_INHERITED_COMBINATIONS / copies) / inherited;
    const attributes = base ? (type.attributes ?? []) : this.#catalog.attributesOf(type);
    const isFirstBesideNil = this.#elements.standsBesideNil(type) && !(base && this.#elements.standsBesideNil(base));
    const content = limitShape(this.#content(type, base), limit);
    const members = [
      ...this.#elements.hierarchy.ownTag(type),
      ...(isFirstBesideNil ? [absentMember("$nil")] : []),
      ...content.members,
      ...attributes.map((attribute) => this.#attribute(attribute)),
      ...(type.attributeWildcard && !base?.attributeWildcard ? [this.#anyAttributes(type.attributeWildcard)] : []),
    ];
    const built: ObjectType = {
      base: base ? this.#catalog.typeReference(base) : helper("Content$"),
      shape: { members, choices: content.choices },
      combinations: inherited * combinations(content),
    };
    this.#objectTypes.set(type.id, built);
    return built;
  }

  #baseOf(type: ComplexTypeDescriptor): ComplexTypeDescriptor | undefined {
    const base = this.#catalog.inheritedBy(type);
    return base && !isBare(this.#catalog, base) ? base : undefined;
  }

  #content(type: ComplexTypeDescriptor, base: ComplexTypeDescriptor | undefined): Shape {
    if (type.simpleContent) {
      if (type.simpleContent === base?.simpleContent) return memberShape();
      const doc = docOf(this.#catalog, {}, this.#elements.notes({ type: type.simpleContent }));
      return memberShape({
        key: "$value",
        type: this.#elements.simpleTypes.use(type.simpleContent),
        optional: false,
        doc,
      });
    }
    if (type.mixed) return memberShape(this.#mixedItems(type.particle));
    return type.particle ? this.#particle(type.particle) : memberShape();
  }

  #particle(particle: Particle): Shape {
    if (particle.kind === "element" || particle.kind === "any") return memberShape(this.#leaf(particle));
    if (particle.key) return memberShape(this.#items(particle, particle.key));
    const shape = this.#repetition(particle);
    return particle.minOccurs === 0 ? optionalShape(shape) : shape;
  }

  #repetition({ kind, particles }: GroupParticle): Shape {
    const shapes = particles.map((child) => this.#particle(child));
    return kind === "choice" ? choiceShape(shapes) : sequenceShape(shapes);
  }

  #items(group: GroupParticle, key: string): Member {
    const notes = [`The repetitions of a ${group.kind}, in document order.`, ...occursNotes(group)];
    const type = arrayOf(itemType(this.#repetition(group)));
    return { key, type, optional: isEmptiable(group), doc: docOf(this.#catalog, group, notes) };
  }

  #mixedItems(particle: Particle | undefined): Member {
    const children = leavesOf(particle).map((leaf) => memberShape(this.#leaf({ ...leaf, minOccurs: 1, maxOccurs: 1 })));
    const items = children.length > 0 ? [itemType(choiceShape(children))] : [];
    const doc = docOf(this.#catalog, {}, ["Text and child elements, in document order."]);
    return {
      key: "$items",
      type: arrayOf(unionOf([keyword("string"), ...items])),
      optional: isEmptiable(particle),
      doc,
    };
  }

  #leaf(leaf: ElementParticle | WildcardParticle): Member {
    const key = leaf.kind === "any" ? leaf.key : (leaf.key ?? leaf.name);
    const [item, notes] = leaf.kind === "any" ? [XML_NODE, wildcardNotes("Elements", leaf)] : this.#element(leaf, key);
    const occurs: Occurs = leaf.array ? leaf : {};
    const doc = docOf(this.#catalog, leaf, [...notes, ...occursNotes(occurs)]);
    return { key, type: leaf.array ? arrayOf(item) : item, optional: leaf.minOccurs === 0, doc };
  }

  #element(element: ElementParticle, key: string): [TypeNode, string[]] {
    if (element.abstract) return [unionOf([]), ["An abstract element, and the contract has no substitute for it."]];
    return [this.#elements.use(element), [...keyNotes(key), ...this.#elements.notes(element)]];
  }

  #attribute(attribute: AttributeUse): Member {
    const key = attribute.key ?? attribute.name;
    return {
      key,
      type: this.#elements.simpleTypes.use(attribute.type, attribute.valueConstraint),
      optional: !attribute.required,
      doc: docOf(this.#catalog, attribute, ["An attribute.", ...keyNotes(key), ...this.#elements.notes(attribute)]),
    };
  }

  #anyAttributes(wildcard: Wildcard): Member {
    const doc = docOf(this.#catalog, {}, [...wildcardNotes("Attributes", wildcard), "By `{namespace}local`."]);
    const record = reference(GLOBAL, "Record", keyword("string"), keyword("string"));
    const type = this.#catalog.style.readonly ? reference(GLOBAL, "Readonly", record) : record;
    return { key: "$anyAttributes", type, optional: true, doc };
  }
}

function itemType(shape: Shape): TypeNode {
  const parts = shapeParts(limitShape(shape, MAX_COMBINATIONS));
  return parts.length > 0 ? intersectionOf(parts) : helper("Content$");
}

function keyNotes(key: string): string[] {
  return key === "__proto__" ? ['In an object literal, write this key as `["__proto__"]`.'] : [];
}

function wildcardNotes(subject: string, { only, not }: Wildcard): string[] {
  const list = (namespaces: readonly string[]): string =>
    namespaces.map((namespace) => (namespace ? codeSpan(namespace) : "the empty namespace")).join(" or ");
  if (only) return [only.length > 0 ? `${subject} in ${list(only)}.` : "The wildcard allows nothing."];
  return [not?.length ? `${subject} outside ${list(not)}.` : `${subject} of every namespace.`];
}
