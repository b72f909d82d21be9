import fc from "fast-check";
import { expect, test } from "vitest";
import { el, rootOf } from "./support.js";

type Model = { min: number; max: number } & ({ name: string } | { kind: "sequence" | "choice"; members: Model[] });

const occurs = fc.constantFrom(
  [1, 1],
  [1, 1],
  [0, 1],
  [0, Infinity],
  [1, Infinity],
  [2, 2],
  [2, 3],
  [0, 2],
  [2, Infinity],
);
const letter = fc.constantFrom("a", "b", "c");

function models(depth: number, groupOnly = false): fc.Arbitrary<Model> {
  const leaf = fc.tuple(letter, occurs).map(([name, [min, max]]) => ({ name, min, max }));
  if (depth === 0) return leaf;
  const group = fc
    .tuple(
      fc.constantFrom("sequence" as const, "choice" as const),
      fc.array(models(depth - 1), { minLength: 1, maxLength: 3 }),
      occurs,
    )
    .map(([kind, members, [min, max]]) => ({ kind, members, min, max }));
  return groupOnly ? group : fc.oneof(leaf, group);
}

function xsd(model: Model): string {
  const range = `minOccurs="${model.min}" maxOccurs="${model.max === Infinity ? "unbounded" : model.max}"`;
  return "name" in model
    ? el(model.name, range, "xs:int")
    : `<xs:${model.kind} ${range}>${model.members.map(xsd).join("")}</xs:${model.kind}>`;
}

/** The definition of matching, by brute force: where a model can end, from the given starts. */
function ends(model: Model, word: string[], starts: number[]): number[] {
  const once = (from: number[]): number[] => {
    if ("name" in model) return from.filter((at) => word[at] === model.name).map((at) => at + 1);
    if (model.kind === "choice") return model.members.flatMap((member) => ends(member, word, from));
    return model.members.reduce((at, member) => ends(member, word, at), from);
  };
  const found = new Set<number>();
  let reached = starts;
  for (let count = 0; count <= Math.min(model.max, word.length + model.min) && reached.length > 0; count++) {
    if (count >= model.min) for (const at of reached) found.add(at);
    reached = [...new Set(once(reached))];
  }
  return [...found];
}

function someWord(model: Model, pick: () => number): string[] {
  const count = Math.min(model.min + (pick() % 2), model.max);
  return Array.from({ length: count }).flatMap(() => {
    if ("name" in model) return [model.name];
    const members = model.kind === "choice" ? [model.members[pick() % model.members.length]] : model.members;
    return members.flatMap((member) => someWord(member, pick));
  });
}

test("random models, ambiguous ones too, match as defined and round-trip in order", { timeout: 120_000 }, async () => {
  const words = fc.array(fc.array(letter, { maxLength: 6 }), { minLength: 8, maxLength: 8 });
  const property = fc.asyncProperty(
    models(3, true),
    words,
    fc.infiniteStream(fc.nat(11)),
    async (model, random, picks) => {
      const contract = await rootOf(xsd(model));
      const made = Array.from({ length: 6 }, () => someWord(model, () => picks.next().value));
      for (const word of [...random, ...made, ...made.map((valid) => valid.slice(1))].filter(
        ({ length }) => length < 30,
      )) {
        const xml =
          word.length > 0 ? `<r>${word.map((name, index) => `<${name}>${index}</${name}>`).join("")}</r>` : "<r/>";
        const valid = ends(model, word, [0]).includes(word.length);
        expect(contract.validate(xml).valid, xml).toBe(valid);
        if (valid) expect(contract.encode(contract.decode(xml))).toBe(xml);
      }
    },
  );
  await fc.assert(property, { seed: 20_261_221, numRuns: Number(process.env.RUNS ?? 400) });
});

test("a large maxOccurs is counted", async () => {
  const contract = await rootOf(`<xs:choice maxOccurs="2">${el("a", 'maxOccurs="10009"')}${el("b")}</xs:choice>`);
  expect(contract.validate(`<r>${"<a/>".repeat(20_018)}</r>`).valid).toBe(true);
  expect(contract.validate(`<r>${"<a/>".repeat(20_019)}</r>`).issues).toMatchObject([{ path: "/r/a[20019]" }]);
});
