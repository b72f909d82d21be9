import type { Term } from "../model/term.js";
import type { Members } from "../properties.js";
import { alternatives } from "../wording.js";
import { writeTerm } from "./content.js";
import type { Writing } from "./writing.js";

/** An empty array says the same as no key, since the XML is the same. */
function holds(value: unknown, terms: readonly Term[]): boolean {
  return value !== undefined && !(Array.isArray(value) && value.length === 0 && terms.every((term) => term.array));
}

/** The properties of a group that an object sets, in the object's order. */
export function presentKeys(group: Term, object: Members): string[] {
  const { members } = group;
  return Object.keys(object).filter((key) => {
    const terms = members.get(key);
    return terms !== undefined && holds(object[key], terms);
  });
}

/** The child of a group that a term is in. */
export function branchOf(group: Term, term: Term): Term {
  return term.parent && term.parent !== group ? branchOf(group, term.parent) : term;
}

/** The branch that the present keys belong to. Where they belong to several, that is reported and all are given. */
export function chooseBranches(writing: Writing, choice: Term, object: Members, present: readonly string[]): Term[] {
  const first = present[0] ?? "";
  const named = choice.members.get(first);
  if (present.length === 1 && named?.length === 1) return [branchOf(choice, named[0] as Term)];
  const branchesOf = (key: string): Term[] => (choice.members.get(key) ?? []).map((term) => branchOf(choice, term));
  const candidates = [...new Set(branchesOf(first))];
  const covering = candidates.filter((branch) => present.every((key) => has(branch, key)));
  if (covering.length > 1) return [bestFit(writing, covering, object, present)];
  if (covering.length === 1) return covering;
  const rivals = present.filter((key) => key === first || !candidates.some((branch) => has(branch, key)));
  const names = (rivals.length > 1 ? rivals : present).map((key) => `"${key}"`);
  writing.report(`${names.join(" and ")} are branches of one choice, and cannot be set together. Keep one.`);
  return [...new Set(present.flatMap((key) => branchesOf(key)[0] ?? []))];
}

export function reportNoBranch(writing: Writing, choice: Term): void {
  const names = choice.children.flatMap(leadingKeys).map((key) => `"${key}"`);
  writing.report(
    names.length > 0
      ? `Missing a branch of a choice: set ${alternatives(names)}.`
      : "The schema has a choice of nothing here, so no value is valid.",
  );
}

function has(branch: Term, key: string): boolean {
  return branch.key === "" ? branch.members.has(key) : branch.key === key;
}

function leadingKeys(term: Term): string[] {
  if (term.key !== "") return [term.key];
  const required = term.children.filter((child) => child.min > 0);
  return (term.kind === "choice" ? required : required.slice(0, 1)).flatMap(leadingKeys);
}

/** Among branches that share keys: one that the object fits, and if it can, one that has the keys in the object's order. */
function bestFit(writing: Writing, branches: readonly Term[], object: Members, present: readonly string[]): Term {
  const { issues, probing } = writing;
  const known = issues.length;
  const order = present.map((key) => `${key} `).join("");
  writing.probing = true;
  const ranks = branches.map((branch) => {
    const keys = writeTerm(writing, branch, object);
    return issues.splice(known).length * 2 + (keys === order ? 0 : 1);
  });
  writing.probing = probing;
  return branches[ranks.indexOf(Math.min(...ranks))] as Term;
}
