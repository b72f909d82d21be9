import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type Bench, type Bundle, MODULES } from "../support/bench.js";
import { runNode, succeeded } from "../support/process.js";
import { atLeast, type Part, size, time, verdict } from "../support/report.js";
import { median } from "../support/turns.js";

const LARGE = ["workday", "vmware-vim25"];
const PEER_DEADLINE_MS = 15_000;

function textOf(folder: string) {
  const files = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  return files.flatMap((file) => (file.endsWith(".ts") ? readFileSync(join(folder, file), "utf8") : [])).join("\n");
}

/** wsdl-tsclient changes the punctuation of names. */
const simplified = (name: string) => name.replace(/[^a-z0-9]/gi, "").toLowerCase();

async function peerGenerates(bench: Bench, { entry }: Bundle) {
  const out = bench.newPath("peer");
  const cli = join(MODULES, "wsdl-tsclient/dist/src/cli.js");
  const outcome = await bench.node([cli, ...entry, "-o", out, "--quiet"], { timeoutMs: PEER_DEADLINE_MS });
  const operations = [...textOf(out).matchAll(/^\s*(\S+)Async\(/gm)].map(([, name]) => name);
  rmSync(out, { recursive: true, force: true });
  return { ...outcome, operations, worked: outcome.status === 0 && operations.length > 0 };
}

export const generate: Part = async (bench) => {
  const all = bench.corpus.filter(({ kind, name }) => kind === "wsdl11" && !LARGE.includes(name));
  const bundles = bench.quick ? [bench.bundle("eu-vies")] : all;
  // So that both have their own files in the page cache.
  await bench.generate(bench.bundle("eu-vies").entry);
  await peerGenerates(bench, bench.bundle("eu-vies"));
  const pairs = [];
  for (const bundle of bundles) {
    const theirs = await peerGenerates(bench, bundle);
    if (!theirs.worked) {
      console.error(`  wsdl-tsclient ${theirs.timedOut ? "runs out of time" : "fails"} on ${bundle.name}`);
      continue;
    }
    const ours = await bench.generate(bundle.entry);
    const names = textOf(join(ours.out, "src/services")).matchAll(/^\s*"?([^\s"]+)"?: \{\s*input:/gm);
    const known = new Set([...names].map(([, name]) => simplified(name)));
    const missing = theirs.operations.filter((name) => !known.has(simplified(name)));
    assert.deepEqual(missing, [], `Only wsdl-tsclient has these operations of ${bundle.name}: ${missing}`);
    rmSync(ours.out, { recursive: true });
    pairs.push({ name: bundle.name, ours: ours.ms, theirs: theirs.ms });
  }
  assert(pairs.length > 0, "wsdl-tsclient failed on every bundle.");
  const [ours, theirs] = [median(pairs.map((pair) => pair.ours)), median(pairs.map((pair) => pair.theirs))];
  const closest = pairs.reduce((a, b) => (b.theirs / b.ours < a.theirs / a.ours ? b : a));
  const [ratio] = atLeast(closest.theirs / closest.ours, 2);
  return [
    ["Bundles", "Soapstone", "wsdl-tsclient", "Ratio", "Target", "Result"],
    [`Median of the ${pairs.length} that both can do`, time(ours), time(theirs), ...atLeast(theirs / ours, 2)],
    [`The lowest ratio: ${closest.name}`, time(closest.ours), time(closest.theirs), ratio, "", ""],
  ];
};

export const large: Part = async (bench) => {
  const table = [["Bundle", "Time", "Peak memory", "wsdl-tsclient", "Target", "Result"]];
  for (const bundle of (bench.quick ? ["eu-vies"] : LARGE).map((name) => bench.bundle(name))) {
    const runs = [];
    for (let run = 0; run < (bench.quick ? 1 : 3); run++) runs.push(await bench.generate(bundle.entry));
    const [ms, peak] = [median(runs.map((run) => run.ms)), Math.max(...runs.map((run) => run.peakBytes))];
    const peer = await peerGenerates(bench, bundle);
    const theirs = peer.worked ? time(peer.ms) : peer.timedOut ? `stopped after ${time(PEER_DEADLINE_MS)}` : "fails";
    const name = `${bundle.name}, ${size(bundle.bytes)}`;
    table.push([name, time(ms), size(peak), theirs, "under 3 s and 500 MB", verdict(ms < 3000 && peak < 500e6)]);
  }
  return table;
};

export const tsc: Part = async (bench) => {
  const candidates = bench.quick ? [bench.bundle("eu-vies")] : bench.corpus.filter(({ bytes }) => bytes > 2e6);
  const packages = [];
  for (const { name, entry } of candidates) {
    const { out } = await bench.generate(entry);
    packages.push({ name, out, bytes: Buffer.byteLength(textOf(join(out, "src"))) });
  }
  const { name, out, bytes } = packages.reduce((a, b) => (b.bytes > a.bytes ? b : a));
  const runs = [];
  for (let run = 0; run < (bench.quick ? 1 : 3); run++) {
    rmSync(join(out, "dist"), { recursive: true, force: true });
    runs.push(succeeded(await runNode([join(MODULES, "typescript/bin/tsc"), "-p", out]), `tsc on ${name}`).ms);
  }
  return [
    ["Package", "Source", "Time", "Target", "Result"],
    [name, size(bytes), time(median(runs)), "under 10 s", verdict(median(runs) < 10_000)],
  ];
};
