/**
 * The W3C XML Schema test suite's instance tests: verdicts, round trips of the valid instances, and that lint finds no
 * error in the schemas, which are all valid.
 *
 *   tsx test/conformance/xsts.ts FOLDER
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compile, lint } from "../../lib/index.js";
import { KNOWN_ROUND_TRIPS, KNOWN_VERDICTS } from "./round-trip/known-failures.js";
import { roundTripProblem } from "./round-trip/round-trip.js";
import { Scoreboard } from "./round-trip/scoreboard.js";

const folder = process.argv[2] ?? "../shared/xsts";
const verdicts = new Scoreboard("Verdicts", KNOWN_VERDICTS);
const roundTrips = new Scoreboard("Round trips", KNOWN_ROUND_TRIPS);
const quiet = new Scoreboard("Schemas without a lint error", {});
const linted = new Set<string>();

for (const { id, schemas, instance, valid } of JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8"))) {
  const paths = schemas.map((path: string) => join(folder, path));
  const contract = await compile(paths);
  const bytes = readFileSync(join(folder, instance));
  const error = contract.diagnostics.find(({ severity }) => severity === "error");
  const verdict = contract.validate(bytes);
  const wrong = verdict.valid === valid ? undefined : `${instance}: ${verdict.issues[0]?.message ?? "accepted"}`;
  verdicts.record(id, error?.message ?? wrong);
  if (valid) roundTrips.record(id, roundTripProblem(contract, bytes));
  if (linted.has(paths.join())) continue;
  linted.add(paths.join());
  const alarm = (await lint(paths)).diagnostics.find(({ severity }) => severity === "error");
  quiet.record(id, alarm && `${alarm.file}:${alarm.line}: ${alarm.message} [${alarm.code}]`);
}

verdicts.finish(1495 / 1500);
roundTrips.finish(0.99);
quiet.finish();
