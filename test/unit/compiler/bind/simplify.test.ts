import fc from "fast-check";
import { expect, test } from "vitest";
import { simplify } from "../../../../lib/compiler/bind/simplify.js";
import { choice, complex, describeCleanly, el, outline, seq } from "../../../support/descriptors.js";

const occurs = fc
  .tuple(fc.integer({ min: 0, max: 3 }), fc.constantFrom(0, 0, 1, 2, Infinity))
  .map(([min, more]) => ({ min, max: Math.max(1, min + more) }));
const range = fc.oneof(fc.constant({ min: 1, max: 1 }), occurs);
const leaf = fc
  .tuple(fc.constantFrom("a", "b"), range)
  .map(([name, counts]) => ({ kind: "leaf", term: { kind: "element", name }, ...counts }));
const content = (depth: number) =>
  depth === 0
    ? leaf
    : fc.oneof(
        { arbitrary: leaf, weight: 1 },
        {
          arbitrary: fc
            .tuple(fc.constantFrom("sequence", "choice"), fc.array(content(depth - 1), { maxLength: 2 }), range)
            .map(([kind, members, counts]) => ({ kind, members, ...counts })),
          weight: 4,
        },
      );

/** Where in the word a match can end, by the definition of a particle. */
function ends(particle, word: string, starts: Set<number>): Set<number> {
  const once = (from: Set<number>): Set<number> => {
    if (particle.kind === "leaf")
      return new Set([...from].filter((at) => word[at] === particle.term.name).map((at) => at + 1));
    if (particle.kind === "choice") return new Set(particle.members.flatMap((member) => [...ends(member, word, from)]));
    return particle.members.reduce((at, member) => ends(member, word, at), from);
  };
  const found = new Set(particle.min === 0 ? starts : []);
  let at = starts;
  for (let count = 1; at.size > 0 && count <= Math.min(particle.max, particle.min + word.length); count++) {
    at = once(at);
    if (count >= particle.min) for (const end of at) found.add(end);
  }
  return found;
}

test("a simplified model matches just the same children", () => {
  const words = ["aaaaaaa", "bbbbbbb", "ababab", "aabbaa", "babba"];
  const prefixes = (particle) => words.map((word) => [...ends(particle, word, new Set([0]))].sort());
  fc.assert(
    fc.property(content(3), (particle) => {
      expect(prefixes(simplify(particle))).toEqual(prefixes(particle));
    }),
    { seed: 1, numRuns: 1500 },
  );
});

test("nesting that says nothing is taken out", async () => {
  const nested = seq(seq(el("a") + seq("")) + choice(choice(el("b") + el("c")) + el("d") + seq("")));
  expect(outline((await describeCleanly(complex("T", nested))).type("T").particle)).toBe("(a, (b | c | d){0,1})");
});
