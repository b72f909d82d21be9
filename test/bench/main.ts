// Runs the built product and its peers by turns, and prints Markdown. docs/performance.md has the method.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { bundle } from "./parts/bundle.js";
import { generate, large, tsc } from "./parts/generate.js";
import { growth } from "./parts/growth.js";
import { calls, decode, encode, reader, validate } from "./parts/messages.js";
import { playground } from "./parts/playground.js";
import { start } from "./parts/start.js";
import { stream } from "./parts/stream.js";
import { Bench, ROOT } from "./support/bench.js";
import { isolate } from "./support/isolate.js";
import { MISSED, machine, markdown, time, withSection } from "./support/report.js";
import { sharedFolder } from "./workloads.js";

const PARTS = {
  decode,
  encode,
  validate,
  reader,
  calls,
  start,
  generate,
  large,
  tsc,
  bundle,
  playground,
  growth,
  stream,
};
const PAGE = join(ROOT, "docs/performance.md");

function refuse(problem: string): never {
  console.error(`${problem}
Usage: npm run bench -- [PART...] [FOLDER] [--quick | --write] [--product CHECKOUT]
Parts: ${Object.keys(PARTS).join(" ")}`);
  process.exit(2);
}

function readArguments() {
  try {
    const options = { quick: { type: "boolean" }, write: { type: "boolean" }, product: { type: "string" } } as const;
    return parseArgs({ allowPositionals: true, options });
  } catch (error) {
    refuse((error as Error).message);
  }
}

const { values: flags, positionals } = readArguments();
const chosen = positionals.filter((word) => Object.hasOwn(PARTS, word));
const others = positionals.filter((word) => !chosen.includes(word));
const unknown = others.find((word, index) => index > 0 || !existsSync(word));
const shared = sharedFolder(others[0]);
const product = resolve(flags.product ?? ROOT);
if (unknown) refuse(`"${unknown}" is neither a part nor the folder.`);
if (flags.quick && flags.write) refuse("The figures of --quick mean nothing, so --write does not take them.");
for (const file of ["bench/orders.wsdl", "corpus/manifest.json"]) {
  if (!existsSync(join(shared, file))) refuse(`${shared} has no ${file}. Give the folder, or set SOAPSTONE_SHARED.`);
}
if (!existsSync(join(product, "dist/cli/main.js"))) refuse(`${product} is not built. Run \`npm run build\` there.`);

isolate();
const bench = new Bench(shared, product, flags.quick ?? false);
process.on("exit", () => bench.remove());
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

function publish(name: string, text: string) {
  console.log(`${text}\n`);
  if (flags.write) writeFileSync(PAGE, withSection(readFileSync(PAGE, "utf8"), name, text));
}

publish("machine", machine());
if (flags.quick) console.log("A quick run: the inputs are tiny, and the figures mean nothing.\n");
const missed: string[] = [];
const failed: string[] = [];
for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS)) {
  const started = performance.now();
  console.log(`### ${name}\n`);
  try {
    const table = await PARTS[name](bench);
    publish(name, markdown(table));
    if (table.flat().includes(MISSED)) missed.push(name);
  } catch (error) {
    console.error(error);
    failed.push(name);
  }
  console.error(`(${name} took ${time(performance.now() - started)})\n`);
}
if (missed.length > 0) console.log(`Targets missed in: ${missed.join(", ")}.`);
if (failed.length > 0) console.log(`FAILED, with no figures: ${failed.join(", ")}.`);
process.exitCode = failed.length > 0 ? 1 : 0;
