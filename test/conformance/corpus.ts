/**
 * Real contracts: each compiles with the stated operations, and its instances get the stated verdict and round-trip.
 *
 *   tsx test/conformance/corpus.ts FOLDER
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "../../lib/index.js";
import { roundTripProblem } from "./round-trip/round-trip.js";
import { Scoreboard } from "./round-trip/scoreboard.js";

const folder = process.argv[2] ?? "../shared/corpus";
const bundles = new Scoreboard("Bundles", {});
const verdicts = new Scoreboard("Verdicts", {});
const roundTrips = new Scoreboard("Round trips", {});

for (const { name, entry, operations, instances = [] } of JSON.parse(
  readFileSync(join(folder, "manifest.json"), "utf8"),
)) {
  const contract = await compile(entry.map((path: string) => join(folder, name, path)));
  const error = contract.diagnostics.find(({ severity }) => severity === "error");
  const count = contract.operations.length;
  bundles.record(
    name,
    error?.message ?? (count === (operations ?? 0) ? undefined : `${count} operations, not ${operations}`),
  );
  for (const { file, valid } of instances) {
    const bytes = readFileSync(join(folder, name, file));
    const verdict = contract.validate(bytes);
    verdicts.record(
      `${name}/${file}`,
      verdict.valid === valid ? undefined : JSON.stringify(verdict.issues[0] ?? "accepted"),
    );
    if (valid) roundTrips.record(`${name}/${file}`, roundTripProblem(contract, bytes));
  }
}

for (const board of [bundles, verdicts, roundTrips]) board.finish();
