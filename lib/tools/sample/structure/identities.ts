import type { IdentityConstraint, IdentityPath, Named } from "../../../runtime/descriptors/schema.js";
import { expandedName, XS } from "../../../runtime/xml/names.js";
import type { Example, SimpleValues } from "../values/simple-values.js";
import { type DraftElement, type Droppable, descendantsOf, dropAround, type Slot } from "./draft.js";

/** A change for one constraint can break another, so they are gone through until nothing changes. */
const MAX_ROUNDS = 24;
/** How many values one search for an unused combination may look at. */
const MAX_TRIES = 20_000;

function matches(test: string, { namespace, name }: Named): boolean {
  return test === "*" || test === expandedName(namespace, name) || test === expandedName(namespace, "*");
}

function follow(start: DraftElement, { descendants, steps }: IdentityPath): DraftElement[] {
  return steps.reduce(
    (elements, step) => elements.flatMap(({ children }) => children.filter((child) => matches(step, child))),
    descendants ? descendantsOf(start) : [start],
  );
}

function fieldOf(target: DraftElement, paths: readonly IdentityPath[]): Slot[] {
  const slots = paths.flatMap((path) =>
    follow(target, path).flatMap(({ attributes, text }): Slot[] => {
      const test = path.attribute;
      return test ? attributes.filter((attribute) => matches(test, attribute)) : text ? [text] : [];
    }),
  );
  return [...new Set(slots)];
}

function identityOf(row: readonly Slot[]): string {
  return JSON.stringify(row.map(({ example }) => example.identity));
}

/** One round of changes to a draft's values. What no value can mend is dropped, where it is optional. */
class Round {
  changed = false;
  readonly #values: SimpleValues;

  constructor(values: SimpleValues) {
    this.#values = values;
  }

  ids(slots: readonly Slot[]): void {
    const taken = new Set<string>();
    const holders = slots.filter(({ example }) => example.ids.length > 0);
    for (const slot of holders) {
      if (!this.#vary([slot], () => slot.example.ids.every((id) => !taken.has(id)))) this.#drop(slot);
      for (const id of slot.example.ids) taken.add(id);
    }
    for (const slot of slots) {
      const { references } = slot.example;
      if (references.every((id) => taken.has(id))) continue;
      const points = (id: string): boolean => this.#assign(slot, references.map(() => id).join(" "));
      const renames = (holder: Slot): boolean => this.#assign(holder, references.find((id) => !taken.has(id)) ?? "");
      if ([...taken].some(points) || this.#drop(slot)) continue;
      holders.some(renames);
    }
  }

  unique(scope: DraftElement, constraint: IdentityConstraint): void {
    const taken = new Set<string>();
    for (const row of this.#rows(scope, constraint)) {
      const isFree = (): boolean => !taken.has(identityOf(row));
      if (!this.#vary(row, isFree)) row.some((slot) => this.#drop(slot));
      taken.add(identityOf(row));
    }
  }

  keyref(scope: DraftElement, constraint: IdentityConstraint): void {
    const keys = descendantsOf(scope).flatMap((element) =>
      element.constraints.filter(({ name }) => name === constraint.refer).flatMap((key) => this.#rows(element, key)),
    );
    const known = new Set(keys.map(identityOf));
    for (const [index, row] of this.#rows(scope, constraint).entries()) {
      if (known.has(identityOf(row))) continue;
      // References go to different keys where they can, since they may have to be unique themselves.
      const inTurn = [...keys.slice(index % keys.length), ...keys];
      if (inTurn.some((key) => this.#copy(key, row)) || inTurn.some((key) => this.#copy(row, key))) continue;
      row.some((slot) => this.#drop(slot));
    }
  }

  /** The fields of each selected element that has them all. */
  #rows(scope: DraftElement, { category, selector, fields }: IdentityConstraint): Slot[][] {
    const targets = new Set(selector.flatMap((path) => follow(scope, path)));
    return [...targets].flatMap((target) => {
      const found = fields.map((paths) => fieldOf(target, paths));
      for (const slots of found) if (slots.length > 1) slots.findLast((slot) => this.#drop(slot));
      // A field must have a simple type.
      for (const { parent } of found.flat()) if (parent?.untyped) parent.xsiType = { name: "string", namespace: XS };
      if (found.every((slots) => slots.length === 1)) return [found.flat()];
      if (category === "key" && found.some((slots) => slots.length === 0)) this.#drop(target);
      return [];
    });
  }

  /** Goes through the combinations of some slots' values, like an odometer, until the test holds. */
  #vary(row: readonly Slot[], holds: () => boolean): boolean {
    if (holds()) return true;
    let tries = MAX_TRIES;
    const search = ([slot, ...rest]: readonly Slot[]): boolean => {
      if (!slot) return holds();
      const { example: before, position } = slot;
      if (search(rest)) return true;
      while (!slot.fixed && tries-- > 0) {
        const example = this.#values.nth(slot.type, slot.topic, slot.position++);
        if (!example) break;
        slot.example = example;
        if (search(rest)) return true;
      }
      Object.assign(slot, { example: before, position });
      return false;
    };
    const found = search(row.toReversed());
    this.changed ||= found;
    return found;
  }

  #assign(slot: Slot, text: string): boolean {
    const example = slot.fixed ? undefined : this.#values.accept(slot.type, text);
    if (example) this.#set(slot, example);
    return example !== undefined;
  }

  #copy(from: readonly Slot[], to: readonly Slot[]): boolean {
    const changes = to.flatMap((slot, index) => {
      const source = from[index]?.example;
      const example = slot.fixed
        ? slot.example
        : source && this.#values.accept(slot.type, source.text, source.namespaces);
      return example && example.identity === source?.identity ? [{ slot, example }] : [];
    });
    if (changes.length < to.length) return false;
    for (const { slot, example } of changes) this.#set(slot, example);
    return true;
  }

  #set(slot: Slot, example: Example): void {
    slot.example = example;
    this.changed = true;
  }

  #drop(part: Droppable): boolean {
    const dropped = dropAround(part);
    this.changed ||= dropped;
    return dropped;
  }
}

/** Makes IDs unique, points references at them, and does the same for `unique`, `key` and `keyref`. */
export function settleIdentities(root: DraftElement, values: SimpleValues): void {
  for (let count = 0; count < MAX_ROUNDS; count++) {
    const round = new Round(values);
    const elements = descendantsOf(root);
    round.ids(elements.flatMap(({ attributes, text }) => (text ? [...attributes, text] : attributes)));
    for (const element of elements) {
      for (const constraint of element.constraints) if (!constraint.refer) round.unique(element, constraint);
    }
    for (const element of elements) {
      for (const constraint of element.constraints) if (constraint.refer) round.keyref(element, constraint);
    }
    if (!round.changed) return;
  }
}
