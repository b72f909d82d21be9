import { describeWildcard, inNamespace } from "../../../runtime/codec/wording.js";
import { answer, type Finding, NEITHER, type Place, renamed } from "../finding.js";
import { labelOf } from "../lineage.js";
import type { Child } from "./children.js";
import { type Range, rangeOf } from "./expression.js";

// Each says what it could do. The comparison of the whole models then has the last word.

export function placeOf(old: Child | undefined, next: Child | undefined): Place {
  const { owner, leaf } = (next ?? old) as Child;
  return { subject: `${labelOf(owner)}/${leaf.kind === "any" ? "*" : leaf.name}`, old: old?.leaf, next: next?.leaf };
}

function roleOf({ leaf, parent }: Child, total: Range): { kind: Finding["kind"]; role: string } {
  if (leaf.kind === "any") return { kind: "wildcard", role: `A wildcard for elements ${describeWildcard(leaf)}` };
  if (parent?.substitutionGroup) {
    return { kind: "substitution", role: `A substitute for <${parent.substitutionGroup.replace(/^\{.*\}/, "")}>` };
  }
  if (parent?.kind === "choice") return { kind: "choice", role: "A branch of a choice" };
  if (total.min > 0) return { kind: "element", role: "A required element" };
  return {
    kind: "element",
    role: rangeOf(leaf).min > 0 ? "An element that its group requires" : "An optional element",
  };
}

function isRequired({ leaf, parent }: Child): boolean {
  return parent?.kind !== "choice" && rangeOf(leaf).min > 0;
}

export function addedChild(child: Child, total: Range): Finding {
  const { kind, role } = roleOf(child, total);
  const isBranch = child.parent?.kind === "choice" || (child.alternative && isRequired(child));
  const effect = { narrows: answer(isRequired(child)), widens: isBranch ? "yes" : "extra" } as const;
  return { kind, message: `${role} was added.`, ...effect, ...placeOf(undefined, child) };
}

export function removedChild(child: Child, total: Range): Finding {
  const { kind, role } = roleOf(child, total);
  const renames = [{ from: `${child.owner.id}.${child.member}` }];
  const effect = { narrows: "yes", widens: answer(isRequired(child)) } as const;
  return { kind, message: `${role} was removed.`, renames, ...effect, ...placeOf(child, undefined) };
}

export function memberRenames(old: Child, next: Child): NonNullable<Finding["renames"]> {
  return renamed(`${old.owner.id}.${old.member}`, `${old.owner.id}.${next.member}`);
}

export function renamedChild(old: Child, next: Child): Finding | undefined {
  const [before, after] = [old.leaf, next.leaf];
  const place = { ...placeOf(old, next), renames: memberRenames(old, next) };
  if (old.name === next.name || before.kind === "any" || after.kind === "any") {
    if (old.member === next.member) return undefined;
    return { kind: "name", message: `Its property is now ${next.member}.`, ...NEITHER, ...place };
  }
  const message =
    before.name === after.name
      ? `The element was ${inNamespace(before.namespace ?? "")}, and is now ${inNamespace(after.namespace ?? "")}.`
      : `The element <${before.name}> is now <${after.name}>.`;
  return { kind: "element", message, narrows: "yes", widens: "yes", ...place };
}

export function changedOccurrence(old: Child, next: Child, before: Range, after: Range): Finding {
  const times = ({ min, max }: Range): string =>
    min === max ? `${min}` : `${min}..${max === Infinity ? "unbounded" : max}`;
  const notes = [
    before.min === 0 && after.min > 0 && "required",
    before.min > 0 && after.min === 0 && "optional",
    old.leaf.array !== next.leaf.array && (next.leaf.array ? "an array" : "a single value"),
  ].filter(Boolean);
  const note = notes.length > 0 ? `: it is now ${notes.join(" and ")}` : "";
  return {
    kind: "occurrence",
    message: `The occurrence changed from ${times(before)} to ${times(after)}${note}.`,
    narrows: answer(after.min > before.min || after.max < before.max),
    widens: answer(after.min < before.min || after.max > before.max),
    ...placeOf(old, next),
  };
}
