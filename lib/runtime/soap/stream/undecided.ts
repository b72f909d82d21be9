import { place } from "../../codec/decode/children.js";
import type { Frame } from "../../codec/decode/frame.js";
import type { Trail } from "../../codec/model/matcher.js";
import type { Transition } from "../../codec/model/transition.js";

/** With so many children undecided, the older half is placed by the reading that is best so far. */
const MAX_UNDECIDED = 1024;

/**
 * An ambiguous model holds its children back until the content ends. This places those on which all readings agree.
 * The readings go on, so the content is checked as ever.
 */
export function placeAgreed({ matcher, pending, object }: Frame): void {
  const readings = matcher?.readings;
  if (!matcher || !readings) return;
  const waiting = pending?.length ?? 0;
  // Where readings keep disagreeing, look ever more seldom.
  if (waiting > 8 && (waiting & (waiting - 1)) !== 0) return;
  const trails = readings.map(({ trail }) => transitionsOf(trail));
  const best = trails[0] ?? [];
  const disputed = best.findIndex((via, index) => trails.some((other) => !placesAlike(via, other[index])));
  const count = disputed < 0 || !pending ? best.length : Math.max(disputed, waiting >= MAX_UNDECIDED ? waiting / 2 : 0);
  if (count === 0) return;
  for (const [index, value] of (pending?.splice(0, count) ?? []).entries()) {
    if (object) place(object, best[index] as Transition, value);
  }
  matcher.readings = readings.map(({ at, counts }, index) => ({ at, counts, trail: trailOf(trails[index], count) }));
}

function transitionsOf(last: Trail | undefined): Transition[] {
  const transitions: Transition[] = [];
  for (let trail = last; trail; trail = trail.earlier) transitions.push(trail.transition);
  return transitions.reverse();
}

function trailOf(transitions: readonly Transition[] = [], from: number): Trail | undefined {
  return transitions
    .slice(from)
    .reduce<Trail | undefined>((earlier, transition) => ({ transition, earlier }), undefined);
}

function placesAlike(a: Transition, b: Transition | undefined): boolean {
  if (a === b) return true;
  if (a.to.key !== b?.to.key || a.to.array !== b.to.array || a.to.groups.length !== b.to.groups.length) return false;
  return a.to.groups.every((group, index) => {
    const other = b.to.groups[index];
    return group.key === other?.key && group.depth < a.depth === other.depth < b.depth;
  });
}
