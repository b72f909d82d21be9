import type { Schema } from "../../../runtime/codec/schema.js";
import type {
  ArrayTypeDescriptor,
  AttributeDeclaration,
  ComplexTypeDescriptor,
  ElementDeclaration,
  GroupParticle,
  Particle,
  TypeDescriptor,
  TypeId,
  WildcardParticle,
} from "../../../runtime/descriptors/schema.js";
import { parseExpandedName, XS } from "../../../runtime/xml/names.js";
import { topicOf } from "../values/hints.js";
import type { SimpleValues } from "../values/simple-values.js";
import { allows, type Costs, cheapest, NIL_COST } from "./costs.js";
import { type DraftAttribute, type DraftElement, isEmpty, markOptional, type Slot } from "./draft.js";
import { holdsKeyField, recursIn, wrapsOneElement } from "./particles.js";

export interface Resources {
  readonly schema: Schema;
  readonly values: SimpleValues;
  readonly costs: Costs;
}

interface Surroundings {
  /** How many more levels get their optional members. */
  readonly depth: number;
  readonly ancestors: readonly TypeId[];
  /** The local names in the fields of the keys in scope: such members are needed even where they are optional. */
  readonly keyFields: ReadonlySet<string>;
}

/** Where in the draft content is being added. */
interface Place extends Surroundings {
  readonly element: DraftElement;
}

export interface Limits {
  /** In elements and attributes. */
  readonly size: number;
  /** How many of its branches a repeating choice shows. */
  readonly branches: number;
}

/** Thrown once a draft has more elements and attributes than it may. */
export class TooLarge extends Error {}

/** The depth of what gets no optional members however deep the draft goes. */
const BARE = -Infinity;
/** Past this size, a draft takes nil wherever that is cheaper. */
const ROOMY = 200;
/** Leaves room for an envelope within what the XML reader accepts. */
const MAX_NESTING = 240;
const MADE_UP_NAMESPACES = ["https://example.com/extension", "https://example.com/other"];

/** Makes one draft: the elements and attributes of a sample, with first guesses at their values. */
export class Drafter {
  /** How often the depth kept something out. */
  omissions = 0;
  readonly #resources: Resources;
  readonly #limits: Limits;
  #size = 0;

  constructor(resources: Resources, limits: Limits) {
    this.#resources = resources;
    this.#limits = limits;
  }

  /** The declaration's cost must be finite. */
  draft(declaration: ElementDeclaration, depth: number): DraftElement {
    return this.#element(declaration, { depth: depth > 0 ? depth + 1 : 0, ancestors: [], keyFields: new Set() });
  }

  #element(declaration: ElementDeclaration, outer: Surroundings & { element?: DraftElement }): DraftElement {
    const { costs } = this.#resources;
    const { name, namespace = "", identityConstraints: constraints = [] } = declaration;
    const element: DraftElement = {
      name,
      namespace,
      parent: outer.element,
      constraints,
      attributes: [],
      children: [],
    };
    this.#count();
    if (outer.ancestors.length > MAX_NESTING) throw new TooLarge();
    const types = costs.typesFor(declaration);
    const type = cheapest(types, (one) => Math.min(costs.ofType(one), costs.ofNil(declaration, one))) as TypeDescriptor;
    if (type.id !== declaration.type) element.xsiType = { name: type.name ?? "", namespace: type.namespace ?? "" };
    if (type.id === "xs:anyType") element.untyped = true;

    const recurs = outer.ancestors.includes(type.id);
    const fields = constraints.flatMap(({ category, fields }) => (category === "key" ? fields.flat() : []));
    const names = fields.flatMap(({ steps, attribute }) => [...steps, attribute ?? ""]);
    const place: Place = {
      element,
      depth: recurs ? BARE : outer.depth - (this.#isWrapper(type) ? 0 : 1),
      ancestors: [...outer.ancestors, type.id],
      keyFields:
        names.length === 0
          ? outer.keyFields
          : new Set([...outer.keyFields, ...names.map((test) => parseExpandedName(test).local)]),
    };
    const cost = costs.ofType(type);
    const spares = cost === Infinity || recurs || this.#size > ROOMY;
    if (spares && costs.ofNil(declaration, type) < cost) element.nil = true;

    if (type.kind === "complex") this.#attributes(type, place);
    if (element.nil) return element;
    if (type.kind === "simple") this.#text({ ...declaration, type: type.id }, element);
    else if (type.kind === "array") this.#items(type, place, recurs);
    else this.#content(type, declaration, place);
    return element;
  }

  /** A wrapper around one element, such as `ArrayOfString`, is no level of its own. */
  #isWrapper(type: TypeDescriptor): boolean {
    if (type.kind !== "complex") return type.kind === "array";
    const particle = this.#resources.schema.particleOf(type);
    return particle !== undefined && wrapsOneElement(particle);
  }

  #count(): void {
    if (++this.#size > this.#limits.size) throw new TooLarge();
  }

  #wanted({ depth }: Place): boolean {
    if (depth <= 0 && depth !== BARE) this.omissions++;
    return depth > 0;
  }

  #slot({ name, type, valueConstraint }: AttributeDeclaration, parent: DraftElement, around = ""): Slot | undefined {
    const { values } = this.#resources;
    const topic = topicOf(name, around);
    const fixed = valueConstraint?.fixed === true;
    const stated = valueConstraint && (fixed || valueConstraint.value) && values.stated(type, valueConstraint);
    const example = stated || values.nth(type, topic, 0) || values.nth(type, "", 0);
    return example && { parent, type, topic, fixed, example, position: 0 };
  }

  #text(declaration: AttributeDeclaration, element: DraftElement): void {
    const slot = this.#slot(declaration, element, element.parent?.name);
    if (slot) element.text = slot;
  }

  #attributes(type: ComplexTypeDescriptor, place: Place): void {
    const { element, keyFields } = place;
    for (const use of this.#resources.schema.attributesOf(type)) {
      const needed = use.required || keyFields.has(use.name) || keyFields.has("*");
      const slot = (needed || this.#wanted(place)) && this.#slot(use, element, element.name);
      if (!slot) continue;
      this.#count();
      const attribute: DraftAttribute = { ...slot, name: use.name, namespace: use.namespace ?? "" };
      if (!needed) {
        attribute.drop = () => {
          element.attributes = element.attributes.filter((other) => other !== attribute);
        };
      }
      element.attributes.push(attribute);
    }
  }

  #items({ item, itemType, dimensions }: ArrayTypeDescriptor, place: Place, recurs: boolean): void {
    const declaration = { name: "item", ...item, type: itemType };
    if (recurs || this.#resources.costs.ofElement(declaration) === Infinity || !this.#wanted(place)) return;
    place.element.children.push(this.#element(declaration, place));
    if (dimensions) place.element.dimensions = dimensions;
  }

  #content(type: ComplexTypeDescriptor, declaration: ElementDeclaration, place: Place): void {
    const { element } = place;
    const particle = this.#resources.schema.particleOf(type);
    if (type.simpleContent) this.#text({ ...declaration, type: type.simpleContent }, element);
    else if (particle && !declaration.valueConstraint?.fixed) {
      this.#particle(particle, place);
    }
    if (type.mixed && element.children.length === 0) this.#text({ ...declaration, type: "xs:string" }, element);
  }

  #particle(particle: Particle, place: Place): void {
    const { costs } = this.#resources;
    const { minOccurs = 1, maxOccurs = 1 } = particle;
    const { children } = place.element;
    const isKeyField =
      minOccurs === 0 && holdsKeyField(particle, place.keyFields) && !recursIn(particle, place.ancestors);
    // Nothing says what an optional wildcard is meant for.
    if (minOccurs === 0 && !isKeyField && (particle.kind === "any" || !this.#wanted(place))) return;
    if (minOccurs === 0 && costs.ofOccurrence(particle) === Infinity) return;

    const branches = particle.kind === "choice" ? this.#branches(particle, place) : [];
    const most = maxOccurs === "unbounded" ? Infinity : maxOccurs;
    const count = Math.max(minOccurs, 1, Math.min(branches.length, most));
    for (let index = 0; index < count; index++) {
      const [start, omissions] = [children.length, this.omissions];
      const branch = branches[index % branches.length];
      if (particle.kind === "element") children.push(this.#element(particle, place));
      else if (particle.kind === "any") children.push(this.#wildcard(particle, place));
      else for (const member of branch ? [branch] : particle.particles) this.#particle(member, place);
      const added = children.slice(start);
      if (added.length === 0 && branches.length < 2) return;
      if (index < minOccurs || isKeyField) continue;
      // An optional element that the depth has left empty would only be noise.
      if (this.omissions > omissions && added.every(isEmpty)) children.length = start;
      else markOptional(added, place.element);
    }
  }

  /** The branches to show in turn: the cheapest, or where optional members are wanted the first ones. */
  #branches({ particles }: GroupParticle, place: Place): Particle[] {
    const { costs } = this.#resources;
    const possible = particles.filter(
      (branch) => costs.ofParticle(branch) < Infinity && !recursIn(branch, place.ancestors),
    );
    const keyed = possible.filter((branch) => holdsKeyField(branch, place.keyFields));
    if (keyed.length > 0) return keyed.slice(0, 1);
    const declared = possible.filter((branch) => branch.kind !== "any");
    if (declared.length > 0 && this.#wanted(place)) return declared.slice(0, this.#limits.branches);
    return [cheapest(particles, (branch) => costs.ofParticle(branch)) as Particle];
  }

  #wildcard(wildcard: WildcardParticle, place: Place): DraftElement {
    const { schema, costs } = this.#resources;
    const declared = cheapest(costs.elementsFor(wildcard), (element) => costs.ofElement(element));
    if (declared && costs.ofElement(declared) <= NIL_COST) return this.#element(declared, { ...place, depth: BARE });
    const namespace = (wildcard.only ?? MADE_UP_NAMESPACES).find((one) => allows(wildcard, one)) ?? "";
    let name = "extension";
    while (schema.element(namespace, name)) name += "_";
    const element = this.#element({ name, namespace, type: "xs:string" }, place);
    if (wildcard.processContents === "strict") element.xsiType = { name: "string", namespace: XS };
    return element;
  }
}
