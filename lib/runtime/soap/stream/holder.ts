import type { Frame } from "../../codec/decode/frame.js";
import { isMembers, type Members, own } from "../../codec/properties.js";
import type { Schema } from "../../codec/schema.js";
import { flattenedLeaf } from "./path.js";

/** An open element on the way to the items, or the one that holds them. */
export class Holder {
  readonly frame: Frame;
  /** What is left of the path, in the value as the caller gets it. */
  readonly rest: readonly string[];
  /** The same as the decoder has it, so with the element of a flattened wrapper. */
  readonly keys: readonly string[];
  /** The offset up to which its content has been accounted for. */
  passed: number;
  /** By list of repetitions: how many at its start are finished and hold no item. */
  readonly #searched = new WeakMap<unknown[], number>();

  constructor(schema: Schema, frame: Frame, rest: readonly string[]) {
    const leaf = frame.plan && flattenedLeaf(schema, frame.plan);
    this.frame = frame;
    this.rest = rest;
    this.keys = leaf ? [leaf.key, ...rest] : rest;
    this.passed = frame.tag.offset;
  }

  /** What is left of the path inside a child: undefined off the path, and "item" for an item or a part of one. */
  inside({ via }: Frame): readonly string[] | "item" | undefined {
    const { keys, frame } = this;
    if (frame.plan?.item) return keys.length === 0 ? "item" : keys;
    if (!via) return undefined;
    const { groups, key, array } = via.to;
    const mixed = frame.plan?.mixed === true;
    const depth = mixed ? 1 : groups.length;
    for (let index = 0; index < depth; index++) {
      if (index === keys.length) return "item";
      if (keys[index] !== (mixed ? "$items" : groups[index]?.key)) return undefined;
    }
    if (depth === keys.length) return "item";
    if (keys[depth] !== key) return undefined;
    return array && depth + 1 === keys.length ? "item" : keys.slice(depth + 1);
  }

  /** Moves the finished items out of the element's value. Until it ends, the last repetition of a group may grow. */
  take(isSingle: boolean, hasEnded: boolean, give: (item: unknown) => void): void {
    const { plan, items = [], object } = this.frame;
    if (plan?.item) {
      // An array that is never empty again takes its `offset` only once.
      if (this.keys.length === 0) for (const item of items.splice(0, items.length - (hasEnded ? 0 : 1))) give(item);
    } else if (object) this.#takeFrom(plan?.mixed ? { $items: items } : object, 0, isSingle, hasEnded, give);
  }

  #takeFrom(object: Members, at: number, isSingle: boolean, hasEnded: boolean, give: (item: unknown) => void): void {
    const key = this.keys[at] ?? "";
    const list = own(object, key);
    const isGroup = key.startsWith("$items");
    const isLast = at + 1 === this.keys.length;
    if (isLast && isSingle) {
      if (list === undefined || !hasEnded) return;
      give(list);
      delete object[key];
    }
    if (!Array.isArray(list) || (isLast && isSingle)) return;
    if (isLast) for (const item of list.splice(0, list.length - (isGroup && !hasEnded ? 1 : 0))) give(item);
    else if (isGroup) {
      let kept = this.#searched.get(list) ?? 0;
      for (let index = kept; index < list.length; index++) {
        const repetition: unknown = list[index];
        const isFinished = hasEnded || index < list.length - 1;
        const held = isMembers(repetition) && isSingle && Object.keys(repetition).length > 0;
        if (isMembers(repetition)) this.#takeFrom(repetition, at + 1, isSingle, isFinished, give);
        if (!held || Object.keys(repetition).length > 0) list[kept++] = repetition;
      }
      list.length = kept;
      this.#searched.set(list, Math.max(kept - 1, 0));
    }
  }
}
