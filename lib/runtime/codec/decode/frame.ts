import type { StartTag } from "../../xml/events.js";
import type { ElementRule } from "../element-rule.js";
import type { Matcher } from "../model/matcher.js";
import type { Recovery } from "../model/recovery.js";
import type { Transition } from "../model/transition.js";
import type { NodeBuilder } from "../nodes.js";
import type { Members } from "../properties.js";
import type { TypePlan } from "../type-plan.js";

/** The state of one open element. There is one for each depth, used again by every element there. */
export class Frame {
  readonly parent: Frame | undefined;
  child: Frame | undefined = undefined;
  tag: StartTag;
  /** Its place in the parent's content model; undefined for a stray, the root and an array's item. */
  via: Transition | undefined = undefined;
  /** Among its namesakes, from 1; 0 where it cannot repeat. */
  position = 0;
  /** Both undefined where the content is not looked into. */
  rule: ElementRule | undefined = undefined;
  plan: TypePlan | undefined = undefined;
  /** Its `$type`. */
  typeTag: string | undefined = undefined;
  nil = false;
  object: Members | undefined = undefined;
  text = "";
  /** Text that is only white space counts too. */
  keepsSpace = false;
  /** Of mixed content or an array. */
  items: unknown[] | undefined = undefined;
  /** How many items a sparse array has left out. */
  gap = 0;
  /** The content, where it came as an attachment. */
  bytes: Uint8Array | undefined = undefined;
  hasChildren = false;
  /** Set where the element is to become a generic node. */
  builder: NodeBuilder | undefined = undefined;
  /** It goes to the parent's `$unknown`. */
  stray = false;
  matcher: Matcher | undefined = undefined;
  recovery: Recovery | undefined = undefined;
  /** The values of children whose place the matcher has not decided yet. */
  pending: unknown[] | undefined = undefined;
  #runName = "";
  #runLength = 0;
  #earlierRuns: Map<string, number> | undefined = undefined;

  constructor(parent: Frame | undefined, tag: StartTag) {
    this.parent = parent;
    this.tag = tag;
  }

  /** The frame for a child. */
  enter(tag: StartTag): Frame {
    this.hasChildren = true;
    const frame = this.child ?? new Frame(this, tag);
    this.child = frame;
    frame.tag = tag;
    frame.via = frame.rule = frame.plan = frame.typeTag = frame.object = frame.items = undefined;
    frame.bytes = frame.builder = frame.recovery = frame.pending = frame.#earlierRuns = undefined;
    frame.nil = frame.hasChildren = frame.stray = frame.keepsSpace = false;
    frame.text = frame.#runName = "";
    frame.position = frame.gap = 0;
    return frame;
  }

  /** Numbers a child. Namesakes mostly stand together, so only the current run is counted outside a map. */
  count(local: string): number {
    if (local === this.#runName) return ++this.#runLength;
    if (this.#runName !== "") {
      this.#earlierRuns ??= new Map();
      this.#earlierRuns.set(this.#runName, this.#runLength);
    }
    this.#runName = local;
    this.#runLength = (this.#earlierRuns?.get(local) ?? 0) + 1;
    return this.#runLength;
  }

  path(): string {
    return `${this.parent?.path() ?? ""}/${this.tag.local}${this.position > 0 ? `[${this.position}]` : ""}`;
  }
}
