import type { Difference } from "../finding.js";
import { type Expression, namesIn, notation, signature } from "./expression.js";
import { exceeds, withoutShared } from "./inclusion.js";

const MAX_NOTATION = 160;

/** How two models differ, and the first name that is involved. */
export function describeModels(
  old: Expression,
  next: Expression,
): Pick<Difference, "kind" | "message"> & { name?: string } {
  const [before, after] = withoutShared(old, next);
  const [name] = [...namesIn(after), ...namesIn(before)];
  const same = (ignored: "order" | "occurrence"): boolean => signature(before, ignored) === signature(after, ignored);
  const kind = same("order")
    ? "order"
    : same("occurrence")
      ? "occurrence"
      : [before, after].some(hasChoice)
        ? "choice"
        : "content";
  const what = { order: "The order", occurrence: "A group's occurrence", choice: "A choice", content: "The content" }[
    kind
  ];
  return { kind, message: `${what} changed from ${show(before)} to ${show(after)}.`, ...(name && { name }) };
}

/** How the same children are ordered and grouped. Undefined where that comes to the same. */
export function compareArrangement(old: Expression, next: Expression): (Difference & { name?: string }) | undefined {
  const narrows = exceeds(old, next);
  const widens = exceeds(next, old);
  return narrows === "no" && widens === "no" ? undefined : { ...describeModels(old, next), narrows, widens };
}

function hasChoice(term: Expression): boolean {
  return term.kind === "choice" || (term.kind !== "name" && term.members.some(hasChoice));
}

function show(model: Expression): string {
  const text = notation(model, (name) => (name.startsWith("*") ? "any" : name.replace(/^\{.*\}/, "")));
  return text.length > MAX_NOTATION ? `${text.slice(0, MAX_NOTATION / 2)} … ${text.slice(-MAX_NOTATION / 2)}` : text;
}
