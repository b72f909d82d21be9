// One case at one size, in a process of its own, so that the peak of memory is its own.
import { median } from "../support/turns.js";
import { GROWTH_CASES } from "./growth-cases.js";
import { importFile } from "./load-package.js";

const { dist, shared, name, usual, count, quick } = JSON.parse(process.argv[2]);
const product = await importFile(dist, "index.js");
const [, prepare] = GROWTH_CASES[name];
const idle = process.memoryUsage.rss();

// Both sizes warm up alike: cold code would slow the small one, and so hide growth.
const warmUp = await prepare(product, usual, shared);
for (let run = 0; run < (quick ? 1 : 3); run++) {
  globalThis.gc();
  await warmUp();
}

const work = count === usual ? warmUp : await prepare(product, count, shared);
const times = [];
for (let run = 0; run < (quick ? 1 : 3); run++) {
  globalThis.gc();
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  times.push((user + system) / 1000);
}
console.log(JSON.stringify({ ms: median(times), bytes: globalThis.peakBytes() - idle }));
