import { DIFFGRAM } from "../../xml/names.js";
import type { ContentModel } from "../model/content-model.js";
import { Matcher } from "../model/matcher.js";
import { Recovery, type RecoveryReporter } from "../model/recovery.js";
import type { Transition } from "../model/transition.js";
import { append, type Members, own, setOwn } from "../properties.js";
import type { Frame } from "./frame.js";
import type { Reading } from "./reading.js";

export function startContent(frame: Frame, model: ContentModel): void {
  if (frame.matcher) frame.matcher.restart(model);
  else frame.matcher = new Matcher(model);
}

/** The leaf that a child is read as; undefined where it has none, or the one property for it is taken. */
export function matchChild(reading: Reading, parent: Frame, matcher: Matcher, child: Frame): Transition | undefined {
  const { namespace, local } = child.tag;
  const via = matcher.next(namespace, local);
  if (via) {
    if (via.to.repeats) child.position = parent.count(local);
    return via;
  }
  settle(parent, matcher, false);
  if (matcher.model.named(local).some((leaf) => leaf.repeats)) child.position = parent.count(local);
  const recovery = followsSchemas(reading, matcher, namespace)
    ? new Recovery(matcher, QUIET, false)
    : recoveryOf(reading, parent, matcher);
  const forced = recovery.place(namespace, local);
  const leaf = forced?.to;
  const isSingle = leaf && !leaf.array && leaf.groups.length === 0 && !parent.plan?.mixed;
  return isSingle && parent.object && own(parent.object, leaf.key) !== undefined ? undefined : forced;
}

const QUIET: RecoveryReporter = { child() {}, missing: (message) => ({ path: "", message }), retract() {} };

/** A DataSet has a schema for each of its namespaces before its diffgram, though contracts show one. */
function followsSchemas({ options }: Reading, { at, model }: Matcher, namespace: string): boolean {
  return (
    namespace === DIFFGRAM && options.lenient === true && at !== model.root && model.wildcardsFor(namespace).length > 0
  );
}

/** `value` is undefined for a child that could not be read. */
export function addChild(parent: Frame, via: Transition, value: unknown): void {
  const { object } = parent;
  if (!object) return;
  if (parent.items) {
    if (value !== undefined) parent.items.push({ [via.to.key]: value });
  } else if (parent.matcher?.undecided) {
    parent.pending ??= [];
    parent.pending.push(value);
  } else {
    place(object, via, value);
  }
}

export function endContent(reading: Reading, frame: Frame, matcher: Matcher): void {
  settle(frame, matcher, true);
  if (!matcher.complete) recoveryOf(reading, frame, matcher).end();
}

export function settle(frame: Frame, matcher: Matcher, ended: boolean): void {
  if (!matcher.undecided) return;
  const { object, pending } = frame;
  const transitions = matcher.settle(ended);
  if (object && pending) for (const [index, via] of transitions.entries()) place(object, via, pending[index]);
  frame.pending = undefined;
}

export function place(object: Members, { to, depth }: Transition, value: unknown): void {
  let holder = object;
  for (const group of to.groups) {
    const last = (holder[group.key] as Members[] | undefined)?.at(-1);
    // A child that is out of place joins the last repetition, unless its property there is taken.
    const isTaken =
      depth === Infinity && last && group === to.groups.at(-1) && !to.array && Object.hasOwn(last, to.key);
    const item = last && group.depth < depth && !isTaken ? last : {};
    if (item !== last) append(holder, group.key, item);
    holder = item;
  }
  if (value === undefined) return;
  if (to.array) append(holder, to.key, value);
  else setOwn(holder, to.key, value);
}

function recoveryOf(reading: Reading, frame: Frame, matcher: Matcher): Recovery {
  frame.recovery ??= new Recovery(
    matcher,
    {
      child: (message) => reading.report(message),
      missing: (message) => reading.report(message, { ...reading.place(), path: reading.place(frame).path }),
      retract: (issue) => reading.retract(issue),
    },
    reading.options.encoded === true,
  );
  return frame.recovery;
}
