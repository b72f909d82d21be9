/**
 * Checks the minimal and the full sample of every global element and message in a corpus: Soapstone's validator accepts
 * it, it survives object → XML → object, and Apache Xerces accepts it wherever Xerces can load the schema.
 *
 *   npx tsx test/conformance/samples.ts CORPUS [BUNDLE…]
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadBundle } from "../../lib/compiler/bundle/load.js";
import { compileBundle } from "../../lib/compiler/compile-bundle.js";
import { Diagnostics } from "../../lib/compiler/diagnostic.js";
import { Schema } from "../../lib/runtime/codec/schema.js";
import { KNOWN_FAILURES } from "./samples/known-failures.js";
import { judgeSample, subjectsOf } from "./samples/subjects.js";
import { Judge } from "./xerces/judge.js";

const [corpus, ...names] = process.argv.slice(2);
if (!corpus) {
  console.error("Usage: samples.ts CORPUS [BUNDLE…]");
  process.exit(2);
}
const manifest: { name: string; entry: string[] }[] = JSON.parse(readFileSync(join(corpus, "manifest.json"), "utf8"));
const bundles = manifest.filter(({ name }) => names.length === 0 || names.includes(name));
const totals = { samples: 0, valid: 0, byXerces: 0, loaded: 0, surprises: 0 };
const judge = new Judge();

async function failuresOf(name: string, entry: string[]): Promise<string[]> {
  const diagnostics = new Diagnostics();
  const paths = entry.map((file) => join(corpus, name, file));
  const bundle = await loadBundle(paths, {}, diagnostics);
  const contract = compileBundle(bundle, diagnostics);
  const schema = new Schema([...contract.types, ...contract.elements, ...contract.attributes]);
  const namespaces = contract.namespaces.map(({ namespace }) => namespace);
  const refusal = await judge.load(bundle, namespaces);
  const failures = refusal ? [`Xerces cannot load the schema: ${refusal}`] : [];
  if (!refusal) totals.loaded++;

  const verdicts = subjectsOf(contract, schema).flatMap((subject) =>
    [false, true].map(async (full) => {
      const { problem, byXerces } = await judgeSample(schema, subject, full, refusal ? undefined : judge);
      totals.samples++;
      if (problem) failures.push(`${subject.name} (${full ? "full" : "minimal"}): ${problem}`);
      else totals.valid++;
      if (byXerces) totals.byXerces++;
    }),
  );
  await Promise.all(verdicts);
  return failures;
}

/** The failures that the list does not explain, and the list's entries whose count is no longer right. */
function surprisesIn(name: string, failures: string[]): string[] {
  const known = KNOWN_FAILURES.filter(({ bundle }) => bundle === name);
  const stale = known.flatMap(({ match, count }) => {
    const found = failures.filter((failure) => match.test(failure)).length;
    return found === count ? [] : `The known failure ${match} is listed ${count} times and occurs ${found} times.`;
  });
  return [...stale, ...failures.filter((failure) => !known.some(({ match }) => match.test(failure)))];
}

try {
  for (const { name, entry } of bundles) {
    const [start, before] = [performance.now(), totals.samples];
    const failures = await failuresOf(name, entry);
    const surprises = surprisesIn(name, failures);
    totals.surprises += surprises.length;
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    const figures = `${totals.samples - before} samples, ${failures.length} failures, ${seconds} s`;
    console.log(`${surprises.length > 0 ? "FAIL" : "ok  "} ${name.padEnd(28)} ${figures}`);
    for (const surprise of surprises.slice(0, 6)) console.log(`     ${surprise.slice(0, 400)}`);
  }
} finally {
  judge.close();
}
const strays = KNOWN_FAILURES.filter(({ bundle }) => !manifest.some(({ name }) => name === bundle));
for (const { bundle } of strays) console.log(`FAIL The known failures name ${bundle}, which the corpus lacks.`);
console.log(`${totals.valid} of ${totals.samples} samples are valid and survive the round trip.`);
console.log(`Xerces loads ${totals.loaded} of ${bundles.length} bundles, and accepts ${totals.byXerces} samples.`);
process.exitCode = totals.byXerces > 0 && totals.surprises + strays.length === 0 ? 0 : 1;
