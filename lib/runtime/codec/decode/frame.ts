import type { StartTag } from "../../xml/events.js";
import type { ElementRule } from "../element-rule.js";
import type { Matcher } from "../model/matcher.js";
import type { Recovery } from "../model/recovery.js";
import type { Transition } from "../model/transition.js";
import type { NodeBuilder } from "../nodes.js";
import type { Members } from "../properties.js";
import type { TypePlan } from "../type-plan.js";
import type { ArrayHeader } from "./arrays.js";

/** How many children of one name the element of one turn has had. */
interface Tally {
  readonly local: string;
  turn: number;
  count: number;
}

const MAX_KEPT_TALLIES = 1000;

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
  arrayHeader: ArrayHeader | undefined = undefined;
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
  /** Which of the elements at this depth it is. */
  #turn = 0;
  /** By local name. They outlast the element, so that its siblings need not make them again. */
  #tallies: Map<string, Tally> | undefined = undefined;
  #lastTally: Tally | undefined = undefined;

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
    frame.via = frame.rule = frame.plan = frame.typeTag = frame.object = frame.items = frame.arrayHeader = undefined;
    frame.bytes = frame.builder = frame.recovery = frame.pending = undefined;
    frame.nil = frame.hasChildren = frame.stray = frame.keepsSpace = false;
    frame.text = "";
    frame.#turn++;
    if (frame.#tallies && frame.#tallies.size > MAX_KEPT_TALLIES) frame.#tallies = frame.#lastTally = undefined;
    frame.position = frame.gap = 0;
    return frame;
  }

  /** Numbers a child among its namesakes, which mostly stand together. */
  count(local: string): number {
    let tally = this.#lastTally?.local === local ? this.#lastTally : this.#tallies?.get(local);
    if (!tally) {
      tally = { local, turn: this.#turn, count: 0 };
      this.#tallies ??= new Map();
      this.#tallies.set(local, tally);
    }
    if (tally.turn !== this.#turn) tally.count = 0;
    tally.turn = this.#turn;
    this.#lastTally = tally;
    return ++tally.count;
  }

  path(): string {
    return `${this.parent?.path() ?? ""}/${this.tag.local}${this.position > 0 ? `[${this.position}]` : ""}`;
  }
}
