import { writeSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { EXTREMES } from "./extremes.js";
import { Random } from "./mutators/random.js";
import { loadSeeds } from "./seeds/seeds.js";
import { TARGETS } from "./targets.js";
import { Trial } from "./trial.js";

const seeds = await loadSeeds();
const steps = new Int32Array(new SharedArrayBuffer(4));
new Worker(new URL("./stopwatch.mjs", import.meta.url), { workerData: steps, execArgv: [] }).unref();

function announce(step: string): void {
  Atomics.add(steps, 0, 1);
  // At once, since the step may never yield.
  writeSync(1, `${step}\n`);
}

process.on("message", async (id: string) => {
  const trial = new Trial(announce);
  if (id in EXTREMES) await EXTREMES[id](trial);
  else await TARGETS[id.split("/")[0]](trial, seeds, new Random(id));
  process.send({ faults: trial.faults, refusals: trial.refusals.slice(0, 20).map((text) => text.slice(0, 600)) });
});
