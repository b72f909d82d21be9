import type { ElementDeclaration, Particle, Wildcard } from "../../descriptors/schema.js";
import { intern } from "../../xml/names.js";
import { ElementRule } from "../element-rule.js";
import { addTo } from "../properties.js";
import type { Step } from "./transition.js";

/** A particle at its place in a content model. Elements and wildcards are the leaves. */
export class Term {
  readonly kind: Particle["kind"];
  readonly parent: Term | undefined;
  readonly depth: number;
  /** Among its siblings. */
  readonly index: number;
  readonly children: readonly Term[];
  /** The children that cannot be left out. */
  readonly required: readonly Term[];
  /** 0 also where the repetitions may be empty, since any number of them then match nothing. */
  readonly min: number;
  readonly max: number;
  /** The property of a leaf or of a group's `$items`; `""` for a group whose members are inline. */
  readonly key: string;
  readonly array: boolean;
  readonly rule: ElementRule | undefined;
  readonly wildcard: Wildcard | undefined;
  /** It, or a group around it, may occur more than once. */
  readonly repeats: boolean;
  /** How many earlier siblings cannot be left out. */
  requiredBefore = 0;
  requiredAfter = 0;
  /** Its counter, or -1 where its place alone tells whether it may repeat or end. */
  slot = -1;
  /** The outermost term whose repetition this leaf can start, and end, by depth. */
  firstDepth = 0;
  lastDepth = 0;
  /** The groups around a leaf that have `$items`, outermost first. */
  groups: readonly Term[] = [];
  /** The ways on from this leaf that have been asked for, by local name. */
  steps: Map<string, Step> | undefined = undefined;
  /** The one that was taken last time, which is usually the one that is wanted next time. */
  recent: Step | undefined = undefined;
  #members: Map<string, Term[]> | undefined = undefined;

  constructor(particle: Particle, parent?: Term, index = 0) {
    const { kind, minOccurs = 1, maxOccurs = 1 } = particle;
    this.kind = kind;
    this.parent = parent;
    this.depth = parent ? parent.depth + 1 : 0;
    this.index = index;
    this.max = maxOccurs === "unbounded" ? Infinity : maxOccurs;
    this.repeats = this.max > 1 || parent?.repeats === true;
    this.key = intern(particle.key ?? (kind === "element" ? particle.name : ""));
    this.array = "particles" in particle ? this.key !== "" : particle.array === true;
    this.rule = kind === "element" ? new ElementRule(particle as ElementDeclaration) : undefined;
    this.wildcard = kind === "any" ? particle : undefined;
    this.children = "particles" in particle ? particle.particles.map((child, at) => new Term(child, this, at)) : [];

    this.required = this.children.filter((child) => child.min > 0);
    const required = this.required.length;
    let before = 0;
    for (const child of this.children) {
      child.requiredBefore = before;
      if (child.min > 0) before++;
      child.requiredAfter = required - before;
    }
    const emptiable = kind === "choice" ? required < this.children.length : !this.isLeaf && required === 0;
    this.min = emptiable ? 0 : minOccurs;
  }

  get isLeaf(): boolean {
    return this.kind === "element" || this.kind === "any";
  }

  /** The properties that one repetition of a group gives its object. Branches of a choice may share one. */
  get members(): ReadonlyMap<string, readonly Term[]> {
    if (!this.#members) {
      const members = new Map<string, Term[]>();
      const visit = (term: Term): void => {
        if (term.key === "") term.children.forEach(visit);
        else addTo(members, term.key, term);
      };
      this.children.forEach(visit);
      this.#members = members;
    }
    return this.#members;
  }

  /** From the root down to this term. */
  path(): Term[] {
    const path: Term[] = [];
    for (let term: Term | undefined = this; term; term = term.parent) path[term.depth] = term;
    return path;
  }

  /** The leaves that can come first in it. */
  firsts(): Term[] {
    if (this.isLeaf) return [this];
    const open = this.children.filter((child) => this.kind !== "sequence" || child.requiredBefore === 0);
    return open.flatMap((child) => child.firsts());
  }
}

export function allows({ only, not }: Wildcard, namespace: string): boolean {
  return only ? only.includes(namespace) : !not?.includes(namespace);
}
