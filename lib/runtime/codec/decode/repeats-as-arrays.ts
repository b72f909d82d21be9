import type { StartTag } from "../../xml/events.js";
import type { ElementRule } from "../element-rule.js";
import { ANY_TYPE } from "../schema.js";
import { declaredPlan, type TypePlan } from "../type-plan.js";
import { arrayHeader, headerOf } from "./arrays.js";
import type { Frame } from "./frame.js";
import type { Reading } from "./reading.js";

/** The element of a type such as `ArrayOfString`, which holds nothing but repetitions of it. */
export function soleRepeatedElement({ model }: TypePlan): ElementRule | undefined {
  return model?.leaves.length === 1 && model.leaves[0]?.array ? model.leaves[0].rule : undefined;
}

/** Axis and PHP send a SOAP-encoded array where a schema only repeats an element. Its items are the repetitions. */
export class RepeatsAsArrays {
  readonly #reading: Reading;
  /** By parent: the element whose array is open in it. */
  readonly #open = new Map<Frame, ElementRule>();

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  /** The tag to read a child by; undefined for an array that only wraps repetitions. */
  open(parent: Frame, tag: StartTag): StartTag | undefined {
    const { plan } = parent;
    if (!plan?.model || this.#reading.builder) return tag;
    const item = this.itemOf(parent);
    if (item) return { ...tag, namespace: item.namespace, local: item.local };
    const rule = arrayHeader(tag) && plan.model.named(tag.local).find((leaf) => leaf.array)?.rule;
    if (!rule) return tag;
    const declared = declaredPlan(this.#reading.schema, rule);
    if (declared.item || declared.type === ANY_TYPE || soleRepeatedElement(declared)) return tag;
    this.#open.set(parent, rule);
    return undefined;
  }

  /** The element that any child stands for, inside such an array. */
  itemOf(parent: Frame): ElementRule | undefined {
    const wrapped = this.#open.size > 0 ? this.#open.get(parent) : undefined;
    const sole = parent.plan && soleRepeatedElement(parent.plan);
    return wrapped ?? (sole && headerOf(parent) && sole);
  }

  /** Whether the end tag is that of such an array, and not the frame's own. */
  close(frame: Frame): boolean {
    return this.#open.size > 0 && this.#open.delete(frame);
  }
}
