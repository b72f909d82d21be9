import type { Term } from "./term.js";

/** The way from one leaf to the next. */
export interface Transition {
  readonly to: Term;
  /** The terms around `to` from this depth on start a new repetition. */
  readonly depth: number;
  /** The term that repeats, if one does. */
  readonly loop: Term | undefined;
  /** The counted terms that end here, and so must have reached their minimum. */
  readonly exits: readonly Term[];
  readonly resets: readonly Reset[];
  /** It has no counter to check or change. */
  readonly plain: boolean;
}

/** Sets the counters from one slot up to another. */
interface Reset {
  readonly start: number;
  readonly end: number;
  readonly value: number;
}

/** The transitions for one element name, best first. */
export interface Step {
  readonly local: string;
  readonly namespace: string;
  readonly transitions: readonly Transition[];
}

export function commonAncestor(a: Term, b: Term): Term {
  const others = b.path();
  return a.path().reduce((common, term, depth) => (term === others[depth] ? term : common));
}

/** Every way from a leaf (or the start) to another, innermost first, whether or not it skips something required. */
export function routes(from: Term | undefined, to: Term): Transition[] {
  if (!from) return [transition(from, to, 0, undefined)];
  const common = commonAncestor(from, to);
  const depth = common.depth + 1;
  const left = from.path()[depth];
  const entered = to.path()[depth];
  const found: Transition[] = [];
  if (left && entered && common.kind === "all") found.push(transition(from, to, depth, entered));
  if (left && entered && common.kind === "sequence" && left.index < entered.index) {
    found.push(transition(from, to, depth, undefined));
  }
  for (let term: Term | undefined = common; term; term = term.parent) {
    if (term.max > 1) found.push(transition(from, to, term.depth, term));
  }
  return found;
}

/** Whether a route leaves out nothing that is required, counters apart. */
export function isDirect(from: Term | undefined, { to, depth, loop }: Transition): boolean {
  if (to.firstDepth > depth || (from && from.lastDepth > depth)) return false;
  const left = from?.path()[depth];
  if (loop || !left) return true;
  return to.path()[depth]?.requiredBefore === left.requiredBefore + (left.min > 0 ? 1 : 0);
}

/** The counters to check when the terms around a leaf end, from a depth on. */
export function exitsOf(from: Term | undefined, depth: number, loop?: Term): Term[] {
  return (from?.path().slice(depth) ?? []).flatMap((term) => [
    ...(term.kind === "all" ? term.required : []),
    ...(term.min > 1 && term !== loop && term.parent?.kind !== "all" ? [term] : []),
  ]);
}

export function reached(terms: readonly Term[], counts: readonly number[]): boolean {
  for (const term of terms) if ((counts[term.slot] ?? 0) < term.min) return false;
  return true;
}

export function hasRoom({ loop }: Transition, counts: readonly number[]): boolean {
  return !loop || loop.slot < 0 || (counts[loop.slot] ?? 0) < loop.max;
}

export function take({ loop, resets }: Transition, counts: number[]): void {
  if (loop && loop.slot >= 0) {
    const count = (counts[loop.slot] ?? 0) + 1;
    // Past the minimum of an unbounded term, all counts are alike.
    counts[loop.slot] = loop.max === Infinity ? Math.min(count, loop.min) : count;
  }
  for (const { start, end, value } of resets) for (let slot = start; slot < end; slot++) counts[slot] = value;
}

function transition(from: Term | undefined, to: Term, depth: number, loop: Term | undefined): Transition {
  const resets: Reset[] = [];
  for (const term of to.path().slice(depth)) {
    if (term.slot >= 0 && term !== loop) resets.push({ start: term.slot, end: term.slot + 1, value: 1 });
    const start = term.kind === "all" ? term.children[0]?.slot : undefined;
    if (start !== undefined) resets.push({ start, end: start + term.children.length, value: 0 });
  }
  const exits = exitsOf(from, depth, loop);
  const plain = exits.length === 0 && resets.length === 0 && (!loop || loop.slot < 0);
  return { to, depth, loop, exits, resets, plain };
}
