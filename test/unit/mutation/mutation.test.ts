import { afterAll, describe, expect, test } from "vitest";
import { EXTREMES } from "./extremes.js";
import { Watchdog } from "./watchdog.js";

const { MUTATION_SEED = "soapstone", MUTATION_SCALE = "1", MUTATION_CASE } = process.env;
const COUNTS = { contracts: 40, documents: 200, values: 300, requests: 100, replies: 100, multiparts: 100, zips: 50 };

const UNIONS = /^compile: .* nests unions more than 12 deep/;
const TOO_LARGE = /^sample: .* the smallest one has over 100000 members, or nests too deeply/;
const NO_VALUE = /^sample: .* no value was found/;
/** What is said first of each extreme. Of the others, nothing is. */
const REFUSALS = {
  "chain of lists": /^compile: .* nests lists more than 256 deep/,
  "chain of unions": UNIONS,
  "doubling unions": UNIONS,
  "broad unions": /^compile: .* more than 10000 member types/,
  "chain of groups": /^compile: .* nests its groups more than 512 deep/,
  "doubling groups": /^compile: .* more than 200000 particles/,
  "chain of children": TOO_LARGE,
  "doubling children": TOO_LARGE,
  "huge minOccurs": TOO_LARGE,
  "huge length": NO_VALUE,
  "huge length, and a pattern against it": NO_VALUE,
  "huge length of bytes": NO_VALUE,
  "huge length of a list": NO_VALUE,
  "huge count in a pattern": NO_VALUE,
  "no XML name": /^sample: .* "a b" is not an XML name/,
  "reserved name": /^sample: .* "xmlns" is reserved/,
  "huge name": /^sample: .* is longer than/,
  "writing what is no XML name": /^encode: .* "a b" is not an XML name/,
  "writing a reserved name": /^encode: .* "xmlns" is reserved/,
  "chain of references": /references nest more than 512 deep/,
  "cycle of references": /refers to a value that contains it/,
  "deep message": /nested deeper than/,
  "many attributes in a message": /"a0" is not allowed/,
  "many strangers in a message": /x&gt; is not allowed here/,
  "huge name of a secret": /^serve: .*Client/,
  "huge sparse array": /^serve: .*Client/,
};

const watchdog = new Watchdog();
afterAll(() => watchdog.stop());

test.runIf(MUTATION_CASE)("the case to replay", async () => {
  expect((await watchdog.run(MUTATION_CASE)).faults).toEqual([]);
});

describe.skipIf(MUTATION_CASE)("bad input gives diagnostics, and no crash or hang", () => {
  const timeout = 180_000 * Number(MUTATION_SCALE);

  test.each(Object.entries(COUNTS))("mutated %s", { timeout }, async (target, count) => {
    const tally = { accepted: 0, refused: 0 };
    for (let number = 0; number < count * Number(MUTATION_SCALE); number++) {
      const { faults, refusals } = await watchdog.run(`${target}/${MUTATION_SEED}/${number}`);
      expect(faults, "MUTATION_CASE replays a case by its name").toEqual([]);
      tally[refusals.length > 0 ? "refused" : "accepted"]++;
    }
    // Mutants that all stop at the first check, or that all pass, would test little.
    expect(tally.accepted).toBeGreaterThan(count / 50);
    expect(tally.refused).toBeGreaterThan(count / 5);
  });

  test.each(Object.keys(EXTREMES))("%s", { timeout }, async (name) => {
    const { faults, refusals } = await watchdog.run(name);
    expect(faults).toEqual([]);
    expect(refusals[0] ?? "").toMatch(REFUSALS[name] ?? /^$/);
  });
});
