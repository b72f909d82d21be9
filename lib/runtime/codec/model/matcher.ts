import type { ContentModel } from "./content-model.js";
import type { Term } from "./term.js";
import { hasRoom, reached, type Transition, take } from "./transition.js";

export interface Trail {
  readonly transition: Transition;
  readonly earlier: Trail | undefined;
}

/** One way to read the children so far. */
export interface Reading {
  readonly at: Term;
  readonly counts: number[];
  readonly trail: Trail | undefined;
}

/** Only counters nested to deceive get near this. */
const MAX_READINGS = 256;

/** Follows the children of one element through its content model. */
export class Matcher {
  model: ContentModel;
  at: Term;
  counts: number[] = [];
  /** From the first child that could be read in several ways until `settle`. Best first. */
  readings: Reading[] | undefined = undefined;

  constructor(model: ContentModel) {
    this.model = model;
    this.at = model.root;
  }

  /** Where true, the transitions that `next` gave are provisional. */
  get undecided(): boolean {
    return this.readings !== undefined;
  }

  restart(model: ContentModel): void {
    this.model = model;
    this.at = model.root;
    this.readings = undefined;
  }

  /** Undefined, and nothing changes, where the child does not fit. A declaration wins over a wildcard. */
  next(namespace: string, local: string): Transition | undefined {
    const only = this.sole(namespace, local);
    return only ? this.force(only) : this.#search(namespace, local);
  }

  /** The way to a child, where there is just one. Nothing changes until it is forced. */
  sole(namespace: string, local: string): Transition | undefined {
    if (this.readings) return undefined;
    let transitions = this.model.toElement(this.at, namespace, local);
    if (transitions.length === 0) transitions = this.model.toWildcard(this.at, namespace);
    const only = transitions.length === 1 ? transitions[0] : undefined;
    return only && (only.plain || isOpen(only, this.counts)) ? only : undefined;
  }

  #search(namespace: string, local: string): Transition | undefined {
    const { model } = this;
    return (
      this.#branch((at) => model.toElement(at, namespace, local)) ??
      this.#branch((at) => model.toWildcard(at, namespace))
    );
  }

  force(transition: Transition): Transition {
    if (!transition.plain) take(transition, this.counts);
    this.at = transition.to;
    return transition;
  }

  /** Commits to the best reading, a complete one if the content has ended, and gives the transitions that it took. */
  settle(ended: boolean): Transition[] {
    const readings = this.readings ?? [];
    const best = (ended && readings.find(({ at, counts }) => this.#accepts(at, counts))) || readings[0];
    const transitions: Transition[] = [];
    for (let trail = best?.trail; trail; trail = trail.earlier) transitions.push(trail.transition);
    if (best) ({ at: this.at, counts: this.counts } = best);
    this.readings = undefined;
    return transitions.reverse();
  }

  /** Whether the content may end here. It must be settled. */
  get complete(): boolean {
    return this.#accepts(this.at, this.counts);
  }

  /** The leaves that could come next. It must be settled. */
  expected(): Term[] {
    const open = this.model.toAny(this.at).filter((next) => isOpen(next, this.counts));
    const targets = new Set(open.map(({ to }) => to));
    return this.model.leaves.filter((leaf) => targets.has(leaf));
  }

  #accepts(at: Term, counts: readonly number[]): boolean {
    const { model } = this;
    if (at === model.root) return at.min === 0;
    return at.lastDepth === 0 && (!model.counted || reached(model.exits(at), counts));
  }

  #branch(transitionsFrom: (at: Term) => readonly Transition[]): Transition | undefined {
    const next: Reading[] = [];
    const byLeaf = new Map<Term, Reading[]>();
    let best: Transition | undefined;
    for (const reading of this.readings ?? [{ at: this.at, counts: this.counts, trail: undefined }]) {
      if (next.length === MAX_READINGS) break;
      for (const transition of transitionsFrom(reading.at)) {
        if (next.length === MAX_READINGS) break;
        if (!isOpen(transition, reading.counts)) continue;
        best ??= transition;
        // The child is read once, so every reading must agree on its type.
        if (transition.to.rule?.type !== best.to.rule?.type) continue;
        const rivals = byLeaf.get(transition.to) ?? [];
        if (rivals.length > 0 && !this.model.counted) continue;
        const counts = [...reading.counts];
        take(transition, counts);
        const found = { at: transition.to, counts, trail: { transition, earlier: reading.trail } };
        if (rivals.some((rival) => covers(rival, found))) continue;
        byLeaf.set(transition.to, [...rivals.filter((rival) => !covers(found, rival)), found]);
        if (rivals.length > 0) keep(next, found);
        else next.push(found);
      }
    }
    if (!best) return undefined;
    if (!this.readings && next.length === 1) return this.force(best);
    this.readings = next;
    return best;
  }
}

function isOpen(transition: Transition, counts: readonly number[]): boolean {
  return hasRoom(transition, counts) && reached(transition.exits, counts);
}

/** Adds a reading in the place of those that it can stand for. The best one stays, since it has the preferred shape. */
function keep(readings: Reading[], reading: Reading): void {
  for (let index = readings.length - 1; index > 0; index--) {
    const other = readings[index];
    if (other && covers(reading, other)) readings.splice(index, 1);
  }
  readings.push(reading);
}

function covers(a: Reading, b: Reading): boolean {
  if (a.at !== b.at) return false;
  const isFreer = ({ slot, min, max }: Term): boolean => {
    const [own, other] = [a.counts[slot] ?? 0, b.counts[slot] ?? 0];
    return own === other || (own < other ? own >= min : max === Infinity);
  };
  for (let term: Term | undefined = a.at; term; term = term.parent) {
    if ((term.slot >= 0 && !isFreer(term)) || (term.kind === "all" && !term.children.every(isFreer))) return false;
  }
  return true;
}
