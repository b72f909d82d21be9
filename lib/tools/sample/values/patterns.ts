import { patternStep } from "../../../runtime/values/facets.js";
import type { CharacterClass } from "../../../runtime/values/pattern/character-class.js";
import { type Branches, type Piece, parsePattern } from "../../../runtime/values/pattern/parse.js";
import { familiesOf } from "./characters.js";

export type Lengths = readonly [min: number, max: number];

/** Long enough to look like a value, where the pattern leaves the length open. */
const PLEASANT_LENGTH = 6;
const LONGEST = 100_000;
const SEARCH_STEPS = 20_000;
const LONGEST_SEARCHED = 200;

const clamp = (value: number, [min, max]: Lengths): number => Math.max(min, Math.min(max, value));
const times = (count: number, length: number): number => (count === 0 || length === 0 ? 0 : count * length);

const measured = new WeakMap<Branches, Lengths>();

function atomLengths(atom: Piece["atom"]): Lengths {
  if (!Array.isArray(atom)) return familiesOf(atom).length > 0 ? [1, 1] : [Infinity, 0];
  let lengths = measured.get(atom);
  if (!lengths) {
    lengths = atom
      .map(branchLengths)
      .reduce((all, [min, max]) => [Math.min(all[0], min), Math.max(all[1], max)], [Infinity, 0]);
    measured.set(atom, lengths);
  }
  return lengths;
}

function pieceLengths({ atom, min, max }: Piece): Lengths {
  const [least, most] = atomLengths(atom);
  return [times(min, least), times(max, most)];
}

function branchLengths(branch: readonly Piece[]): Lengths {
  return branch.map(pieceLengths).reduce((sum, [min, max]) => [sum[0] + min, sum[1] + max], [0, 0]);
}

/** Each piece with the lengths of what follows it. `sharers` counts it and the later required pieces that can grow. */
function withRests(branch: readonly Piece[]): { piece: Piece; restMin: number; restMax: number; sharers: number }[] {
  let [restMin, restMax, sharers] = [0, 0, 1];
  const backwards = branch.toReversed().map((piece) => {
    const entry = { piece, restMin, restMax, sharers };
    const [min, max] = pieceLengths(piece);
    restMin += min;
    restMax += max;
    if (piece.min > 0 && piece.max > piece.min) sharers++;
    return entry;
  });
  return backwards.reverse();
}

/** Spells a pattern at about a given length. Seed 0 takes the plainest way, and any other one a way of its own. */
class Speller {
  #state: number;
  #position = 0;
  /** With 0, a class always gives its first member: all ones make a valid date, where 1234-56-78 does not. */
  readonly #stride: number;

  constructor(seed: number, stride: number) {
    this.#stride = stride;
    this.#state = Math.imul(seed, 0x9e3779b1) >>> 0;
  }

  /** A number within the range: the preferred one, or for a seed other than 0 any near it. */
  pick(preferred: number, [min, max]: Lengths, reach = Infinity): number {
    const centre = clamp(preferred, [min, max]);
    if (this.#state === 0 || max <= min) return centre;
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0 || 1;
    const [low, high] = [Math.max(min, centre - reach), Math.min(max, centre + reach)];
    return low + Math.floor((this.#state / 2 ** 32) * (high - low + 1));
  }

  atom(atom: Piece["atom"], length: number): string {
    if (!Array.isArray(atom)) return this.#character(atom);
    const misses = atom.map((branch) => Math.abs(clamp(length, branchLengths(branch)) - length));
    const least = misses.reduce((a, b) => Math.min(a, b), Infinity);
    const nearest = atom.filter((_, index) => misses[index] === least);
    return this.#branch(nearest[this.pick(0, [0, nearest.length - 1])] ?? [], length);
  }

  #character(characters: CharacterClass): string {
    const families = familiesOf(characters);
    const family = families[this.pick(0, [0, families.length - 1], 2)] ?? [];
    return family[this.pick((this.#position++ * this.#stride) % family.length, [0, family.length - 1])] ?? "";
  }

  #branch(branch: readonly Piece[], length: number): string {
    let text = "";
    let left = length;
    for (const { piece, restMin, restMax, sharers } of withRests(branch)) {
      const own = pieceLengths(piece);
      // Required parts that can grow share the spare length, and optional ones get only what they cannot take.
      const fair = piece.min === 0 ? 0 : own[0] + Math.ceil((left - restMin - own[0]) / sharers);
      const part = this.#piece(piece, this.pick(fair, [clamp(left - restMax, own), clamp(left - restMin, own)]));
      text += part;
      left -= [...part].length;
    }
    return text;
  }

  #piece({ atom, min, max }: Piece, length: number): string {
    const [least, most] = atomLengths(atom);
    if (most === 0 || least === Infinity || (length === 0 && least === 0)) return "";
    const fewest = clamp(Math.max(Math.ceil(length / most), Math.sign(length)), [min, max]);
    const count = this.pick(fewest, [fewest, clamp(Math.floor(length / (least || 1)), [min, max])]);
    if (count > 1) this.#position = 0;
    let text = "";
    let left = length;
    for (let todo = least === 0 ? Math.min(count, length) : count; todo > 0; todo--) {
      const part = this.atom(atom, Math.ceil(left / todo));
      text += part;
      left -= [...part].length;
    }
    return text;
  }
}

/** The steps that the validator checks, each with its alternatives as one pattern. */
function parseSteps(steps: readonly (readonly string[])[]): Branches[] {
  return steps.filter(patternStep).map((sources) => sources.flatMap(parsePattern));
}

/** Endless texts, each spelt from the pattern of one derivation step. Other steps and facets may refuse them. */
export function* spellings(steps: readonly (readonly string[])[], allowed: Lengths): Generator<string> {
  const patterns = parseSteps(steps).reverse();
  const range = patterns
    .map(atomLengths)
    .reduce<Lengths>((both, [min, max]) => [Math.max(both[0], min), Math.min(both[1], max)], allowed);
  if (patterns.length === 0 || range[0] > Math.min(range[1], LONGEST)) return;
  for (let seed = 0; ; seed++) {
    for (const pattern of patterns) {
      if (seed === 1) yield new Speller(0, 0).atom(pattern, clamp(PLEASANT_LENGTH, range));
      const speller = new Speller(seed, 1);
      yield speller.atom(pattern, speller.pick(PLEASANT_LENGTH, range, Math.min(seed, 32)));
    }
  }
}

function classesOf(pattern: Branches): CharacterClass[] {
  return pattern.flat().flatMap(({ atom }) => (Array.isArray(atom) ? classesOf(atom) : [atom]));
}

/** Texts that match every step, grown a character at a time while all steps can still match. */
export function* commonMatches(steps: readonly (readonly string[])[], [min, max]: Lengths): Generator<string> {
  const tests = steps.flatMap((sources) => patternStep(sources) ?? []);
  const families = parseSteps(steps).flatMap(classesOf).flatMap(familiesOf);
  const alphabet = [...new Set(families.map(([first = ""]) => first))];
  let starts = tests.length > 0 ? [""] : [];
  let work = SEARCH_STEPS;
  for (let length = 1; length <= Math.min(max, LONGEST_SEARCHED) && work > 0; length++) {
    const grown = starts.flatMap((start) => alphabet.map((character) => start + character));
    work -= grown.length;
    const alive = grown.filter((text) => tests.every((fits) => fits(text, true)));
    if (length >= min) yield* alive.filter((text) => tests.every((fits) => fits(text)));
    // Texts that end alike mostly go on alike, so one of each ending is kept.
    starts = [...new Map(alive.reverse().map((text) => [text.slice(-3), text])).values()].reverse();
  }
}
