import type { Term } from "../model/term.js";
import { addTo, type Members } from "../properties.js";
import type { AttributeRule, TypePlan } from "../type-plan.js";
import type { ElementPlan } from "./element-plan.js";

/** A child of a group, or of a sequence in it that always stands there. */
export interface Slot {
  readonly term: Term;
  /** That of the term's element, once it has been needed. */
  element: ElementPlan | undefined;
}

/** What there is to write or to report for the objects that have one list of keys, in the schema's order. */
export interface Shape {
  readonly keys: readonly string[];
  readonly attributes: readonly AttributeRule[];
  readonly slots: readonly Slot[];
  /** Each key is a member's, and no required member lacks its key: `$type` and `$nil` need not be looked for. */
  readonly plain: boolean;
}

/** Leads from an object's keys to its members, so that a type with hundreds of them costs only those that are set. */
export class Layout {
  readonly #attributes: readonly AttributeRule[];
  readonly #slots: Slot[] = [];
  /** Places count the attributes, then the slots. */
  readonly #places = new Map<string, number[]>();
  /** Those that matter also when they have no key. */
  readonly #expected: number[] = [];
  /** The items of a list tend to have one shape, or two by turns. */
  #last: Shape | undefined = undefined;
  #earlier: Shape | undefined = undefined;

  constructor(group: Term | undefined, attributes: readonly AttributeRule[] = []) {
    this.#attributes = attributes;
    for (const [place, { key, required }] of attributes.entries()) this.#add(place, [key], required);
    if (group) this.#lay(group);
    else this.#places.set("$value", []);
  }

  shapeOf(object: Members): Shape {
    const keys = Object.getOwnPropertyNames(object);
    const last = this.#last;
    if (last && isSame(last.keys, keys)) return last;
    this.#last = this.#earlier && isSame(this.#earlier.keys, keys) ? this.#earlier : this.#select(keys);
    this.#earlier = last;
    return this.#last;
  }

  #select(keys: readonly string[]): Shape {
    const found: number[] = [];
    let plain = true;
    for (const key of keys) {
      const places = this.#places.get(key);
      if (places) for (const place of places) found.push(place);
      else plain = false;
    }
    // Keys mostly come in the schema's order already.
    if (found.some((place, index) => index > 0 && place < (found[index - 1] as number))) found.sort((a, b) => a - b);
    const attributes: AttributeRule[] = [];
    const slots: Slot[] = [];
    const count = this.#attributes.length;
    for (let given = 0, expected = 0, last = -1; given < found.length || expected < this.#expected.length; ) {
      const isGiven = (found[given] ?? Infinity) <= (this.#expected[expected] ?? Infinity);
      const place = (isGiven ? found[given++] : this.#expected[expected++]) as number;
      if (place === last) continue;
      last = place;
      const slot = place < count ? undefined : this.#slots[place - count];
      if (slot) slots.push(slot);
      else attributes.push(this.#attributes[place] as AttributeRule);
      plain &&= isGiven || slot?.term.key === "";
    }
    return { keys, attributes, slots, plain };
  }

  #lay(group: Term): void {
    for (const term of group.children) {
      if (group.kind === "sequence" && term.kind === "sequence" && term.key === "" && !isAllOrNothing(term)) {
        this.#lay(term);
      } else {
        const place = this.#attributes.length + this.#slots.push({ term, element: undefined }) - 1;
        this.#add(place, term.key === "" ? term.members.keys() : [term.key], !isSilent(term));
      }
    }
  }

  #add(place: number, keys: Iterable<string>, isExpected: boolean): void {
    for (const key of keys) addTo(this.#places, key, place);
    if (isExpected) this.#expected.push(place);
  }
}

const layouts = /* @__PURE__ */ new WeakMap<Term | TypePlan, Layout>();

/** That of one repetition of a group, or of a type's attributes and content. */
export function layoutOf(owner: Term | TypePlan): Layout {
  let layout = layouts.get(owner);
  if (!layout) {
    layout = "kind" in owner ? new Layout(owner) : new Layout(owner.model?.root, owner.attributes);
    layouts.set(owner, layout);
  }
  return layout;
}

/** How many of a group's children cannot be left out. */
export function requiredIn({ children: [first] }: Term): number {
  return first ? first.requiredAfter + Math.min(first.min, 1) : 0;
}

/** An optional group with a required child. */
export function isAllOrNothing(group: Term): boolean {
  return group.min === 0 && requiredIn(group) > 0;
}

/** Whether it has nothing to write or to report for an object without its keys. */
function isSilent(term: Term): boolean {
  if (term.min > 0) return false;
  if (term.key !== "" || isAllOrNothing(term)) return true;
  return term.kind === "choice" ? term.children.length > 0 : term.children.every(isSilent);
}

function isSame(a: readonly string[], b: readonly string[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
