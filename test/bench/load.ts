/**
 * 50 people use a server in public mode, with its default limits, while large contracts upload and compile.
 *
 *   npm run bench:load [-- FOLDER] [--postgres] [--seconds 60] [--users 50]
 *
 * FOLDER holds corpus/; by default SOAPSTONE_SHARED, or ../shared. Exits with 1 when a target is missed.
 */
import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs, promisify } from "node:util";
import { largeContract } from "../durability/support/contracts.js";
import { Instance, PUBLIC_MODE } from "../durability/support/instance.js";
import { startService } from "../durability/support/service.js";
import { startPostgres } from "../support/postgres.js";
import { startProber } from "./load-prober.js";
import { percentile, Tally } from "./load-tally.js";
import { uploadLarge, work } from "./load-users.js";

const HEALTH_P99_MS = 200;
/** How much higher memory may peak in the last quarter of the run than before it. */
const GROWTH = 1.1;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    postgres: { type: "boolean" },
    seconds: { type: "string", default: "60" },
    users: { type: "string", default: "50" },
  },
});
const [seconds, users] = [Number(flags.seconds), Number(flags.users)];
if (!(seconds >= 4 && users >= 1)) throw new Error("Give --seconds a number from 4, and --users one from 1.");

function largestBundle(corpus: string) {
  const folders = readdirSync(corpus, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const bundles = folders.map(({ name }) => {
    const entries = readdirSync(join(corpus, name), { recursive: true, withFileTypes: true });
    const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
    const files = Object.fromEntries(paths.map((path) => [relative(join(corpus, name), path), readFileSync(path)]));
    return { name, files, size: Object.values(files).reduce((sum, bytes) => sum + bytes.length, 0) };
  });
  return bundles.reduce((a, b) => (b.size > a.size ? b : a));
}

async function residentMb(pid: number) {
  return Math.round(Number((await promisify(execFile)("ps", ["-o", "rss=", "-p", `${pid}`])).stdout) / 1024);
}

const largest = largestBundle(resolve(positionals[0] ?? process.env.SOAPSTONE_SHARED ?? "../shared", "corpus"));
const generated = { "large.wsdl": largeContract(30).bytes };
const postgres = flags.postgres ? await startPostgres() : undefined;
const service = await startService();
const server = new Instance({
  ...PUBLIC_MODE,
  ...(postgres && { DATABASE_URL: postgres.url }),
  SOAPSTONE_OUTBOUND_ALLOW: new URL(service.origin).host,
});

async function cleanUp() {
  service.close();
  await Promise.all([server.remove(), postgres?.remove()]);
}
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => cleanUp().finally(() => process.exit(1)));

try {
  await server.start();
  const tally = new Tally();
  const memory = [await residentMb(server.pid)];
  const stopProber = startProber(`${server.url}/api/health`);
  const started = performance.now();
  const elapsed = () => (performance.now() - started) / 1000;

  const large: string[] = [];
  let isCompiling = true;
  const compiled = Promise.all([
    sleep(seconds * 50).then(() => uploadLarge(server.url, tally, largest.name, largest.files, large)),
    sleep(seconds * 100).then(() => uploadLarge(server.url, tally, "30 MB", generated, large)),
  ]).finally(() => {
    isCompiling = false;
  });
  // On a slow machine the run is longer, so that its last quarter shows memory after the large contracts.
  let end = seconds;
  const goesOn = () => {
    if (isCompiling) end = Math.max(end, (elapsed() * 4) / 3 + 1);
    return elapsed() < end && server.running;
  };
  const watch = async () => {
    while (await sleep(1000).then(goesOn)) memory.push(await residentMb(server.pid));
  };
  const people = Array.from({ length: users }, (_, index) => work(index, server.url, service.origin, tally, goesOn));
  await Promise.all([compiled, watch(), ...people]);
  const health = await stopProber();

  const times = health.map(({ ms }) => ms);
  const quarter = Math.floor((memory.length * 3) / 4);
  const [before, after] = [Math.max(...memory.slice(0, quarter)), Math.max(...memory.slice(quarter))];
  console.log(`${users} users for ${Math.round(elapsed())} s on ${postgres ? "PostgreSQL" : "SQLite"}`);
  tally.print();
  console.log(large.join("\n"));
  console.log(`Resident MB, every 5 s: ${memory.filter((_, second) => second % 5 === 0).join(" ")}`);
  const slow = health.filter(({ ms }) => ms > HEALTH_P99_MS).map(({ at }) => Math.floor(at / 1000));
  if (slow.length > 0) console.log(`Health was slow in seconds ${[...new Set(slow)].join(" ")}`);
  const [p50, p99, max] = [0.5, 0.99, 1].map((share) => percentile(times, share));
  const targets: [boolean, string][] = [
    [tally.serverErrors === 0, `5xx or no answer: ${tally.serverErrors} of ${tally.requests} requests`],
    [tally.failures.size === 0, `Kinds of refused or wrong answer: ${tally.failures.size}`],
    [after <= before * GROWTH, `Memory levels off: a peak of ${before} MB, and ${after} MB in the last quarter`],
    [health.every(({ status }) => status === 200), `Health is 200 at all ${health.length} probes`],
    [p99 <= HEALTH_P99_MS, `Health p50 ${p50} ms, p99 ${p99} ms (target ${HEALTH_P99_MS}), max ${max} ms`],
  ];
  for (const [met, text] of targets) console.log(`${met ? "met   " : "MISSED"} ${text}`);
  if (!server.running) console.error(`The server ended:\n${server.log.slice(-4000)}`);
  process.exitCode = server.running && targets.every(([met]) => met) ? 0 : 1;
} finally {
  await cleanUp();
}
