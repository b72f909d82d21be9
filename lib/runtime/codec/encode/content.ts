import { didYouMean } from "../../near-miss.js";
import { count, show } from "../../values/messages.js";
import type { Term } from "../model/term.js";
import { isMembers, type Members, own } from "../properties.js";
import { declaredPlan } from "../type-plan.js";
import { alternatives } from "../wording.js";
import { branchOf, chooseBranches, presentKeys, reportNoBranch } from "./branches.js";
import { writeElement, writePlanned } from "./element.js";
import { elementPlanOf } from "./element-plan.js";
import { isAllOrNothing, layoutOf, requiredIn, type Shape } from "./layout.js";
import { Pieces } from "./pieces.js";
import { writeWildcard } from "./wildcard.js";
import type { Writing } from "./writing.js";

/** One repetition of a group, from the properties of one object, in the schema's order. */
export function writeRepetition(writing: Writing, group: Term, object: Members): string {
  if (group.kind === "sequence") return writeSlots(writing, layoutOf(group).shapeOf(object), object);
  const present = presentKeys(group, object);
  let terms: Iterable<Term> = [];
  if (group.kind === "all") {
    // Any order is valid here, so the object's is kept.
    const ordered = new Set<Term>();
    for (const key of present) for (const term of group.members.get(key) ?? []) ordered.add(branchOf(group, term));
    for (const { term } of layoutOf(group).shapeOf(object).slots) ordered.add(term);
    terms = ordered;
  } else if (present.length > 0) terms = chooseBranches(writing, group, object, present);
  else if (requiredIn(group) === group.children.length) reportNoBranch(writing, group);
  let xml = "";
  for (const term of terms) xml += writeTerm(writing, term, object);
  return xml;
}

export function writeSlots(writing: Writing, { slots, plain }: Shape, object: Members): string {
  const { keys } = writing;
  const isDirect = plain && !writing.probing;
  let xml = "";
  for (const slot of slots) {
    const { term } = slot;
    const { rule, key } = term;
    // The short way, for a single element whose key is known to be the object's own.
    const value = isDirect && rule && !term.array ? object[key] : undefined;
    if (rule && value !== undefined) {
      slot.element ??= elementPlanOf(writing.schema, rule);
      keys.push(key);
      xml += writePlanned(writing, slot.element, value);
      keys.pop();
    } else xml += writeTerm(writing, term, object);
  }
  return xml;
}

export function writeTerm(writing: Writing, term: Term, object: Members): string {
  return term.key === "" ? writeGroup(writing, term, object) : writeMember(writing, term, object);
}

/** A group whose members are inline is all or nothing. */
function writeGroup(writing: Writing, group: Term, object: Members): string {
  const isLeftOut = isAllOrNothing(group) && presentKeys(group, object).length === 0;
  return isLeftOut ? "" : writeRepetition(writing, group, object);
}

function writeMember(writing: Writing, term: Term, object: Members): string {
  const { key } = term;
  const value = own(object, key);
  if (value === undefined) {
    if (term.min > 0) writing.report(`Missing the required ${term.rule ? "element" : "member"} "${key}".`, key);
    return "";
  }
  writing.keys.push(key);
  const xml =
    term.array || (term.wildcard && Array.isArray(value))
      ? writeList(writing, term, value)
      : writeOne(writing, term, value);
  writing.keys.pop();
  return writing.probing ? `${key} ` : xml;
}

function writeList(writing: Writing, term: Term, value: unknown): string {
  if (!Array.isArray(value) && !term.wildcard) {
    writing.report(`${show(value)} is not allowed: "${term.key}" may repeat, so it takes an array, also for one item.`);
    return value === null ? "" : writeOne(writing, term, value);
  }
  const items: unknown[] = Array.isArray(value) ? value : [value];
  checkCount(writing, term, items.length);
  const { keys } = writing;
  const slot = keys.push(0) - 1;
  const element = term.rule && items.length > 0 && !writing.probing && elementPlanOf(writing.schema, term.rule);
  const pieces = new Pieces();
  for (let index = 0; index < items.length; index++) {
    keys[slot] = index;
    pieces.add(element ? writePlanned(writing, element, items[index]) : writeOne(writing, term, items[index]));
  }
  keys.pop();
  return pieces.xml;
}

/** A leaf also repeats with the sequences around it that have no `$items`. */
function checkCount(writing: Writing, term: Term, length: number): void {
  let { min, max } = term;
  for (let outer = term.parent; outer?.key === "" && outer.children.length === 1; outer = outer.parent) {
    if (outer.max === 1) continue;
    const [fewest, most] = [
      Math.max(outer.min, Math.ceil(length / max), 1),
      Math.min(outer.max, Math.floor(length / min)),
    ];
    if (fewest > most && length > 0) {
      const each = min === max ? `${min}` : `${min} to ${max}`;
      writing.report(`${count(length, "item")} cannot be split into ${outer.min} to ${outer.max} runs of ${each}.`);
      return;
    }
    [min, max] = [min * Math.max(outer.min, 1), max * outer.max];
  }
  if (length < min)
    writing.report(`Expected at least ${count(min, "item")}, but there ${length === 1 ? "is" : "are"} ${length}.`);
  if (length > max) writing.report(`Expected at most ${count(max, "item")}, but there are ${length}.`);
}

export function writeOne(writing: Writing, term: Term, value: unknown): string {
  const { rule, wildcard } = term;
  if (writing.probing) {
    const plan = rule && declaredPlan(writing.schema, rule);
    const takesArray = plan?.bare && !plan.codec?.builtIn;
    if (Array.isArray(value) && !takesArray) writing.report("An array does not fit.");
    return "";
  }
  if (rule) return writeElement(writing, rule, value);
  if (wildcard) return writeWildcard(writing, term, wildcard, value);
  if (!isMembers(value)) {
    writing.report(`${show(value)} is not allowed: expected an object for each repetition.`);
    return "";
  }
  checkKeys(writing, value, term.members);
  return writeRepetition(writing, term, value);
}

interface KeySet {
  has(key: string): boolean;
  keys(): Iterable<string>;
}

export function checkKeys(
  writing: Writing,
  object: Members,
  known: KeySet,
  hint?: (key: string) => string | undefined,
): void {
  for (const key in object) {
    if (known.has(key) || key === "$unknown" || own(object, key) === undefined) continue;
    const names = [...known.keys()].filter((name) => !/^\$(type|nil|unknown)$/.test(name));
    const offer = names.length > 0 ? ` Expected ${alternatives(names.map((name) => `"${name}"`))}.` : " Expected none.";
    writing.report(`Unknown key "${key}".${hint?.(key) || didYouMean(key, names) || offer}`, key);
  }
}
