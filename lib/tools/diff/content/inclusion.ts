import { type Answer, answer } from "../finding.js";
import { Derivatives, type State } from "./derivatives.js";
import { EMPTY, type Expression, namesIn, signature, totals } from "./expression.js";

/** Steps to spend on one question, past which it is left open. */
const MAX_WORK = 500_000;
const MAX_MEMBERS = 1000;
const SMALL_COUNT = 3;

/** Whether `model` allows some children that `other` does not. */
export function exceeds(model: Expression, other: Expression): Answer {
  const [own, others] = withoutShared(model, other);
  if (signature(own) === signature(others)) return "no";
  if (Math.max(membersOf(own).length, membersOf(others).length) > MAX_MEMBERS) return "maybe";
  return exceedsAll(own, others) ?? search(...withSmallCounts(own, others));
}

export function membersOf(expression: Expression): readonly Expression[] {
  const isPlain = expression.kind === "sequence" && expression.min === 1 && expression.max === 1;
  return isPlain ? expression.members : [expression];
}

/** Without the members that both start or end with, as far as their names occur nowhere else. */
export function withoutShared(left: Expression, right: Expression): [Expression, Expression] {
  const [a, b] = [[...membersOf(left)], [...membersOf(right)]];
  const uses = new Map<string, number>();
  for (const name of [...namesIn(left), ...namesIn(right)]) uses.set(name, (uses.get(name) ?? 0) + 1);
  const isShared = (x?: Expression, y?: Expression): boolean =>
    !!x && !!y && signature(x) === signature(y) && namesIn(x).every((name) => uses.get(name) === 2);
  while (isShared(a[0], b[0])) for (const members of [a, b]) members.shift();
  while (isShared(a.at(-1), b.at(-1))) for (const members of [a, b]) members.pop();
  const join = (members: Expression[]): Expression =>
    members.length === 1 ? (members[0] ?? EMPTY) : { kind: "sequence", members, min: 1, max: 1 };
  return [join(a), join(b)];
}

/** An `all` asks only how often each name occurs, and has too many states to walk. */
function exceedsAll(model: Expression, other: Expression): Answer | undefined {
  if (other.kind !== "all" || other.max > 1 || other.members.some(({ kind }) => kind !== "name")) return undefined;
  const allowed = totals({ ...other, min: 1 });
  const found = totals(other.min === 0 ? { ...model, min: Math.max(model.min, 1) } : model);
  if ([...found].some(([name, { max }]) => max > (allowed.get(name)?.max ?? 0))) return "yes";
  const lacks = [...allowed].some(([name, { min }]) => (found.get(name)?.min ?? 0) < min);
  return lacks && other.min === 0 ? undefined : answer(lacks);
}

/** Where no counts multiply or add up, only their order matters, so 99999 need not be counted to. */
function withSmallCounts(left: Expression, right: Expression): [Expression, Expression] {
  const counts = new Set<number>();
  const isSimple = (term: Expression, around: number): boolean => {
    const own = [term.min, term.max].filter((count) => count > 1 && count < Infinity);
    for (const count of own) counts.add(count);
    if (own.length > 0 && around > 0) return false;
    return term.kind === "name" || term.members.every((member) => isSimple(member, around + own.length));
  };
  const isUnique = (names: string[]): boolean => new Set(names).size === names.length;
  if (![left, right].every((model) => isSimple(model, 0) && isUnique(namesIn(model)))) return [left, right];
  const large = [...counts].filter((count) => count > SMALL_COUNT).sort((a, b) => a - b);
  const rank = (count: number): number => (large.includes(count) ? SMALL_COUNT + 1 + large.indexOf(count) : count);
  const shrink = (term: Expression): Expression => ({
    ...(term.kind === "name" ? term : { ...term, members: term.members.map(shrink) }),
    min: rank(term.min),
    max: rank(term.max),
  });
  return [shrink(left), shrink(right)];
}

function search(model: Expression, other: Expression): Answer {
  const automaton = new Derivatives();
  const queue: [State, State[]][] = [[automaton.of(model), [automaton.of(other)]]];
  const seen = new Set<string>();
  let steps = 0;
  for (const [state, others] of queue) {
    if (state.final && !others.some(({ final }) => final)) return "yes";
    if (others.includes(state)) continue;
    for (const [name, targets] of state.moves()) {
      const next = [...new Set(others.flatMap((from) => from.moves().get(name) ?? []))];
      if (next.length === 0) return "yes";
      const ids = next.map(({ id }) => id).sort();
      for (const target of targets) {
        const key = `${target.id} ${ids}`;
        if (!seen.has(key)) queue.push([target, next]);
        seen.add(key);
      }
      steps += others.length;
    }
    if (steps + automaton.work > MAX_WORK) return "maybe";
  }
  return "no";
}
