import { type CharacterClass, classSource } from "./character-class.js";
import type { Branches, Piece } from "./parse.js";

/** Takes the offsets where a part of a pattern may start to those where it may end. */
type Step = (starts: Set<number>, text: string, partial: boolean) => Set<number>;

/**
 * A matcher that follows all ways at once and so never backtracks. With `partial`, it tells whether the text could be
 * the start of a match.
 */
export function parallelMatcher(pattern: Branches): (text: string, partial: boolean) => boolean {
  const step = branchesStep(pattern);
  return (text, partial) => step(new Set([0]), text, partial).has(text.length);
}

function branchesStep(branches: Branches): Step {
  const sequences = branches.map((branch) => branch.map(pieceStep));
  return (starts, text, partial) => {
    const ends = new Set<number>();
    for (const steps of sequences) {
      let offsets = starts;
      for (const step of steps) if (offsets.size > 0) offsets = step(offsets, text, partial);
      for (const offset of offsets) ends.add(offset);
    }
    return ends;
  };
}

function pieceStep({ atom, min, max }: Piece): Step {
  const step = Array.isArray(atom) ? branchesStep(atom) : classStep(atom);
  if (min === 1 && max === 1) return step;
  return (starts, text, partial) => {
    // Among more repetitions than characters one is empty, and can be repeated at will.
    const needed = Math.min(min, text.length + 1);
    const ends = new Set(needed === 0 ? starts : []);
    let offsets = starts;
    for (let count = 1; count <= max && offsets.size > 0; count++) {
      const before = offsets;
      offsets = step(before, text, partial);
      // Once a repetition changes nothing, no later one will. Nested counts would multiply otherwise.
      if (count < needed && isSame(before, offsets)) return offsets;
      if (count < needed) continue;
      for (const offset of offsets) {
        if (ends.has(offset)) offsets.delete(offset);
        else ends.add(offset);
      }
    }
    return ends;
  };
}

function isSame(a: ReadonlySet<number>, b: ReadonlySet<number>): boolean {
  if (a.size !== b.size) return false;
  for (const offset of a) if (!b.has(offset)) return false;
  return true;
}

function classStep(characters: CharacterClass): Step {
  const expression = new RegExp(classSource(characters), "uy");
  return (starts, text, partial) => {
    const ends = new Set<number>();
    for (const start of starts) {
      expression.lastIndex = start;
      if (expression.test(text)) ends.add(expression.lastIndex);
      else if (partial && start === text.length) ends.add(start);
    }
    return ends;
  };
}
