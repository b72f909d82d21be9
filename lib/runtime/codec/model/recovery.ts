import type { Issue } from "../../errors.js";
import { alternatives, describeWildcard, inNamespace, times } from "../wording.js";
import type { Matcher } from "./matcher.js";
import type { Term } from "./term.js";
import { commonAncestor, hasRoom, routes, type Transition } from "./transition.js";

export interface RecoveryReporter {
  /** About the child that did not fit. */
  child(message: string): void;
  /** About the parent. */
  missing(message: string): Issue;
  retract(issue: Issue): void;
}

/** Says why children do not fit, and finds the place from which to go on, so that one slip makes one issue. */
export class Recovery {
  readonly #matcher: Matcher;
  readonly #report: RecoveryReporter;
  /** SOAP encoding knows members by their local name alone. */
  readonly #relaxed: boolean;
  readonly #skipped = new Map<Term, Issue>();

  constructor(matcher: Matcher, report: RecoveryReporter, relaxed: boolean) {
    this.#matcher = matcher;
    this.#report = report;
    this.#relaxed = relaxed;
  }

  /** The leaf to read a child as, which the settled matcher has refused; undefined where the model has none. */
  place(namespace: string, local: string): Transition | undefined {
    const { model } = this.#matcher;
    const namesakes = model.named(local);
    const exact = namesakes.filter((leaf) => leaf.rule?.namespace === namespace);
    if (exact.length > 0) return this.#moveTo(exact, local);
    const wildcards = model.wildcardsFor(namespace);
    const namesake = namesakes[0]?.rule;
    if (namesake && (wildcards.length === 0 || this.#matcher.expected().some((leaf) => namesakes.includes(leaf)))) {
      if (!this.#relaxed) {
        this.#report.child(
          `<${local}> is ${inNamespace(namespace)}, but is expected ${inNamespace(namesake.namespace)}.`,
        );
      }
      return this.#moveTo(namesakes, local);
    }
    const near = model.nearMiss(local);
    if (wildcards.length > 0 && near === undefined) return this.#moveTo(wildcards, local);
    this.#report.child(`<${local}> is not allowed here. ${near ? `Did you mean <${near}>?` : this.#expectation()}`);
    // Go on as if it were spelt right, or it would be reported again as missing.
    const meant = near === undefined ? undefined : model.named(near)[0];
    if (meant?.rule && meant.min > 0 && this.#matcher.expected().includes(meant)) this.#moveTo([meant], local);
    return undefined;
  }

  /** Reports what the content still lacks. */
  end(): void {
    const { at, model } = this.#matcher;
    const gaps = at === model.root ? [at] : this.#left(at, 0, undefined);
    this.#reportGaps(gaps, "");
  }

  #moveTo(leaves: readonly Term[], local: string): Transition | undefined {
    const matcher = this.#matcher;
    const from = matcher.at === matcher.model.root ? undefined : matcher.at;
    const late = leaves.find((leaf) => leaf.path().some((term) => this.#skipped.has(term)));
    const all = leaves.flatMap((leaf) => routes(from, leaf));
    const route = late && !late.groups.length ? undefined : all.find((next) => hasRoom(next, matcher.counts));
    if (route) {
      this.#reportGaps(this.#gaps(from, route), ` before <${local}>`);
      return matcher.force(route);
    }
    const to = late ?? leaves[0];
    if (!to || !from) return undefined;
    const problem = this.#misplacement(from, to, local, late ? undefined : all[0]?.loop);
    if (problem) this.#report.child(problem);
    return { to, depth: Infinity, loop: undefined, exits: [], resets: [], plain: true };
  }

  #misplacement(from: Term, to: Term, local: string, exhausted: Term | undefined): string | undefined {
    for (const term of to.path()) {
      const issue = this.#skipped.get(term);
      if (issue) this.#report.retract(issue);
      this.#skipped.delete(term);
    }
    if (exhausted && !exhausted.isLeaf)
      return `<${local}> is one too many: its group may occur ${times(exhausted.max)} at most.`;
    if (exhausted || from === to) return `<${local}> may occur ${times(to.max)} at most.`;
    if (commonAncestor(from, to).kind === "choice") {
      return `<${local}> cannot stand together with ${label(from)}: they are branches of one choice. Remove one.`;
    }
    return this.#relaxed ? undefined : `<${local}> is out of order: it must come before ${label(from)}.`;
  }

  /** The required terms that a route passes over. */
  #gaps(from: Term | undefined, { to, depth, loop }: Transition): Term[] {
    const entered = to.path().slice(depth);
    const left = from?.path()[depth];
    const between = left && !loop ? (left.parent?.children.slice(left.index + 1, entered[0]?.index) ?? []) : [];
    const before = entered.slice(1).flatMap((term) => orderedSiblings(term).slice(0, term.index));
    return [...(from ? this.#left(from, depth, loop) : []), ...between, ...before];
  }

  /** What the terms around a leaf still lack, from a depth on. */
  #left(from: Term, depth: number, loop: Term | undefined): Term[] {
    const isShort = (term: Term): boolean => (this.#matcher.counts[term.slot] ?? 0) < term.min;
    return from
      .path()
      .slice(depth)
      .reverse()
      .flatMap((term) => [
        ...(term.kind === "all" ? term.children.filter(isShort) : []),
        ...(term.min > 1 && term !== loop && term.parent?.kind !== "all" && isShort(term) ? [term] : []),
        ...(term.depth > depth ? orderedSiblings(term).slice(term.index + 1) : []),
      ]);
  }

  #reportGaps(gaps: readonly Term[], where: string): void {
    for (const term of gaps) {
      if (term.min === 0) continue;
      if (!term.isLeaf && term.kind !== "choice" && term.min === 1) {
        this.#reportGaps(term.children, where);
        continue;
      }
      const amount = term.min > 1 ? `: it must occur at least ${term.min} times` : "";
      this.#skipped.set(
        term,
        this.#report.missing(`Missing ${alternatives(term.firsts().map(label))}${where}${amount}.`),
      );
    }
  }

  #expectation(): string {
    const expected = this.#matcher.expected().map(label);
    return expected.length > 0 ? `Expected ${alternatives(expected)}.` : "No further element is expected.";
  }
}

function orderedSiblings({ parent }: Term): readonly Term[] {
  return parent?.kind === "sequence" ? parent.children : [];
}

function label({ rule, wildcard }: Term): string {
  return wildcard ? `an element ${describeWildcard(wildcard)}` : `<${rule?.local}>`;
}
