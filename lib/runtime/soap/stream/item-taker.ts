import { arrayHeader } from "../../codec/decode/arrays.js";
import { settle } from "../../codec/decode/children.js";
import type { Frame } from "../../codec/decode/frame.js";
import type { Decoder } from "../../codec/decoder.js";
import type { Issue } from "../../errors.js";
import type { StartTag, XmlHandler } from "../../xml/events.js";
import { type QName, SOAP11_ENCODING } from "../../xml/names.js";
import { attributeOf } from "../envelope/recording.js";
import { MAX_KEPT } from "./bounds.js";
import { Holder } from "./holder.js";
import { NotStreamable } from "./not-streamable.js";
import { flattenedLeaf, type ItemPath, splitItems } from "./path.js";
import { placeAgreed } from "./undecided.js";

/** Stands before the one decoder of a Body, and takes each item out of the growing value as soon as it is finished. */
export class ItemTaker implements XmlHandler {
  /** How many characters have gone with the items. */
  released = 0;
  readonly holders: Holder[] = [];
  readonly #decoder: Decoder;
  readonly #path: ItemPath;
  readonly #give: (item: unknown) => void;
  readonly #onLeave: () => void;
  /** How deep the events are inside the innermost holder. */
  #depth = 0;
  /** For each holder, the depth at which it stands in the one around it. */
  readonly #depths: number[] = [];
  /** The depth of the holder's open child; more than 1 in an array that only wraps repetitions. */
  #childDepth = 0;
  #childStart = 0;
  #isItem = false;
  #count = 0;

  constructor(decoder: Decoder, path: ItemPath, give: (item: unknown) => void, onLeave: () => void) {
    this.#onLeave = onLeave;
    this.#decoder = decoder;
    this.#path = path;
    this.#give = give;
  }

  open(tag: StartTag): void {
    const { reading } = this.#decoder;
    // The Body itself is the root of a message with several parts.
    if (this.holders.length === 0 && reading.frame) this.#enter(reading.frame, this.#path.keys);
    this.#decoder.open(tag);
    this.#depth++;
    const { frame } = reading;
    const holder = this.holders.at(-1);
    if (this.#childDepth > 0 || !frame || frame === holder?.frame) return;
    const rest = holder ? holder.inside(frame) : this.#path.keys;
    if (holder?.frame.plan?.item && attributeOf(tag, SOAP11_ENCODING, "position") !== undefined) {
      throw new NotStreamable("it has a sparse array");
    }
    if (typeof rest === "object" && !reading.builder && (rest.length > 0 || this.#isList(frame))) {
      this.#enter(frame, rest);
      return;
    }
    this.#childDepth = this.#depth;
    this.#childStart = tag.offset;
    this.#isItem = rest === "item" || rest?.length === 0;
  }

  text(text: string): void {
    this.#decoder.text(text);
  }

  leaf(name: QName, text: string): boolean {
    return this.#childDepth > 0 && this.#decoder.leaf(name, text);
  }

  skipsSpace(): boolean {
    return this.#decoder.skipsSpace();
  }

  close(offset: number): void {
    if (this.#depth === 0) this.leave();
    this.#decoder.close();
    const depth = this.#depth--;
    if (depth > this.#childDepth && this.#childDepth > 0) return;
    const holder = this.holders.at(-1);
    if (holder) this.#afterChild(holder, offset);
    this.#childDepth = 0;
    this.#isItem = false;
  }

  /** Takes the last items of the innermost holder, before the decoder finishes its value. */
  leave(): void {
    this.#onLeave();
    const holder = this.holders.pop();
    if (!holder) return;
    const { frame } = holder;
    if (frame.plan?.model && frame.matcher) settle(frame, frame.matcher, true);
    this.#take(holder, true);
    this.#depth = this.#depths.pop() ?? 0;
  }

  #enter(frame: Frame, rest: readonly string[]): void {
    if (frame.plan?.item && (arrayHeader(frame.tag)?.sizes.length ?? 0) > 1) {
      throw new NotStreamable("it has an array of several dimensions");
    }
    this.holders.push(new Holder(this.#decoder.reading.schema, frame, rest));
    this.#depths.push(this.#depth);
    this.#depth = 0;
  }

  #isList({ plan }: Frame): boolean {
    if (!plan || this.#path.isSingle) return false;
    return plan.item !== undefined || flattenedLeaf(this.#decoder.reading.schema, plan) !== undefined;
  }

  #afterChild(holder: Holder, offset: number): void {
    const { frame } = holder;
    if (frame.plan?.model) placeAgreed(frame);
    const strays = frame.object?.$unknown;
    const isDropped = Array.isArray(strays) && strays.length > MAX_KEPT && strays.pop();
    // Mixed content has its text in `$items` too.
    if (frame.plan?.mixed) frame.text = frame.text.slice(0, 1);
    if (this.#isItem || isDropped) this.released += offset - (frame.text.length > 1 ? this.#childStart : holder.passed);
    holder.passed = offset;
    this.#take(holder, false);
  }

  #take(holder: Holder, hasEnded: boolean): void {
    holder.take(this.#path.isSingle, hasEnded, (raw) => {
      if (this.#decoder.reading.schema.forms || this.#path.isSingle) {
        for (const item of this.#converted(holder, raw)) this.#give(item);
      } else this.#give(raw);
      this.#count++;
    });
  }

  /** Binding options convert whole values, so an item is converted inside a holder that has nothing else. */
  #converted({ frame, keys, rest }: Holder, raw: unknown): unknown[] {
    const { schema, issues } = this.#decoder.reading;
    const { isSingle, text } = this.#path;
    const inner = keys.reduceRight<unknown>((value, key, index) => {
      return { [key]: isSingle && index === keys.length - 1 ? value : [value] };
    }, raw);
    const alone = keys.length === 0 ? [raw] : { ...(frame.typeTag && { $type: frame.typeTag }), ...(inner as object) };
    const found: Issue[] = [];
    const items: unknown[] = [];
    const value = schema.forms && frame.rule ? schema.forms.read(frame.rule, alone, found) : alone;
    splitItems(value, { keys: rest, isSingle }, items);
    const lead = (rest.map((key) => `${key}[0]`).join(".") || "[0]").length - (isSingle ? 3 : 0);
    for (const issue of found) issues.push({ ...issue, path: `${text}[${this.#count}]${issue.path.slice(lead)}` });
    return items;
  }
}
