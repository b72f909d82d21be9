import type { Particle } from "../../descriptors/schema.js";
import { nearMiss } from "../../near-miss.js";
import { addTo } from "../properties.js";
import { allows, Term } from "./term.js";
import { exitsOf, isDirect, routes, type Step, type Transition } from "./transition.js";

const NONE: readonly Transition[] = [];
const MAX_KEPT = 32;
/** More than the matcher follows at once. */
const MAX_NAMESAKES = 512;

/**
 * A position automaton with counters: `maxOccurs` is counted, never unrolled, and a transition is worked out when it
 * is first asked for, so a model costs no more than its particles.
 */
export class ContentModel {
  /** A sequence around the type's particle. It stands for the start too. */
  readonly root: Term;
  readonly leaves: Term[] = [];
  readonly #byLocalName = new Map<string, Term[]>();
  readonly #wildcards: Term[] = [];
  readonly #toWildcards = new Map<Term, readonly Transition[]>();
  readonly #toAny = new Map<Term, readonly Transition[]>();
  readonly #nearMisses = new Map<string, string | undefined>();
  readonly #exits = new Map<Term, readonly Term[]>();
  /** Whether any term has a counter. */
  counted = false;

  constructor(particle: Particle | undefined) {
    this.root = new Term({ kind: "sequence", particles: particle ? [particle] : [] });
    this.#lay(this.root, 0, []);
  }

  named(local: string): readonly Term[] {
    return this.#byLocalName.get(local) ?? [];
  }

  /** The name that an unknown one most likely stands for. */
  nearMiss(local: string): string | undefined {
    if (this.#nearMisses.size > MAX_KEPT) this.#nearMisses.clear();
    if (!this.#nearMisses.has(local)) this.#nearMisses.set(local, nearMiss(local, this.#byLocalName.keys()));
    return this.#nearMisses.get(local);
  }

  /** The ways from a leaf, or from `root`, to the declarations of an element. */
  toElement(from: Term, namespace: string, local: string): readonly Transition[] {
    const { recent } = from;
    if (recent?.local === local && recent.namespace === namespace) return recent.transitions;
    const origin = originOf(from);
    let step: Step | undefined = origin.steps?.get(local);
    if (step?.namespace !== namespace) {
      const targets = this.#byLocalName.get(local)?.filter((leaf) => leaf.rule?.namespace === namespace);
      if (!targets?.length) return NONE;
      step = { local, namespace, transitions: this.transitions(from, withinReach(from, targets)) };
      origin.steps ??= new Map();
      origin.steps.set(local, step);
    }
    from.recent = step;
    return step.transitions;
  }

  toWildcard(from: Term, namespace: string): readonly Transition[] {
    let all = this.#toWildcards.get(from);
    if (!all) {
      all = this.transitions(from, this.#wildcards);
      this.#toWildcards.set(from, all);
    }
    const isOpen = ({ to }: Transition): boolean => to.wildcard !== undefined && allows(to.wildcard, namespace);
    return all.every(isOpen) ? all : all.filter(isOpen);
  }

  /** The ways to every leaf. A reply tends to stray at the same few places again and again, so those are kept. */
  toAny(from: Term): readonly Transition[] {
    const origin = originOf(from);
    const all = this.#toAny.get(origin) ?? this.transitions(from, this.leaves);
    if (this.#toAny.size > MAX_KEPT) this.#toAny.clear();
    this.#toAny.set(origin, all);
    return all;
  }

  wildcardsFor(namespace: string): Term[] {
    return this.#wildcards.filter(({ wildcard }) => wildcard && allows(wildcard, namespace));
  }

  /** Best first: the one that starts the fewest new repetitions, then document order. */
  transitions(at: Term, targets: readonly Term[]): Transition[] {
    const from = at === this.root ? undefined : at;
    const found = targets.flatMap((to) => {
      const direct = routes(from, to).filter((route) => isDirect(from, route));
      // Routes that touch no counter all lead to the same state.
      return direct.every((route) => route.plain) ? direct.slice(0, 1) : direct;
    });
    return found.sort((a, b) => b.depth - a.depth || Number(!a.loop) - Number(!b.loop));
  }

  /** The counters to check where the content ends after a leaf. */
  exits(leaf: Term): readonly Term[] {
    let exits = this.#exits.get(leaf);
    if (!exits) {
      exits = exitsOf(leaf, 0);
      this.#exits.set(leaf, exits);
    }
    return exits;
  }

  /** Only the terms around one leaf count at a time, so siblings share slots; those of an `all` cannot. */
  #lay(term: Term, firstFree: number, groups: readonly Term[]): void {
    const { parent, min, max, children } = term;
    let free = firstFree;
    if (term.slot < 0 && (min > 1 || (max > 1 && max !== Infinity))) term.slot = free++;
    if (term.kind === "all") for (const member of children) member.slot = free++;
    this.counted ||= free > 0;
    const inOrder = parent?.kind === "sequence";
    term.firstDepth = inOrder && term.requiredBefore > 0 ? term.depth : (parent?.firstDepth ?? 0);
    term.lastDepth = inOrder && term.requiredAfter > 0 ? term.depth : (parent?.lastDepth ?? 0);
    term.groups = groups;
    if (term.isLeaf) this.leaves.push(term);
    if (term.wildcard) this.#wildcards.push(term);
    if (term.rule) addTo(this.#byLocalName, term.rule.local, term);
    const inner = term.key === "" ? groups : [...groups, term];
    for (const child of children) this.#lay(child, free, inner);
  }
}

/** The single branches of a choice all have the same ways on, so the choice keeps those for them. */
function originOf(leaf: Term): Term {
  return leaf.parent?.kind === "choice" && leaf.max === 1 && leaf.slot < 0 ? leaf.parent : leaf;
}

/** Drops the siblings that cannot come next, so that a long run of namesakes is not routed pair by pair. */
function withinReach(from: Term, namesakes: readonly Term[]): readonly Term[] {
  if (from.repeats || from.parent?.kind !== "sequence") return namesakes;
  const required = from.requiredBefore + (from.min > 0 ? 1 : 0);
  let alike = 0;
  return namesakes.filter((to) => {
    if (to.parent !== from.parent) return true;
    if (to.index <= from.index || to.requiredBefore !== required) return false;
    return to.rule?.type !== from.rule?.type || alike++ < MAX_NAMESAKES;
  });
}
