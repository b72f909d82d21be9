/**
 * Runs every suite that reads outside data, and fails if one of them does.
 *
 *   npm run test:conformance [-- FOLDER]      FOLDER holds corpus/ and xsts/; by default SOAPSTONE_SHARED, or ../shared
 */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";

const SIDE_BY_SIDE = 2;
const shared = resolve(process.argv[2] ?? process.env.SOAPSTONE_SHARED ?? "../shared");
const runner = (name: string, data: string) => ["--import", "tsx", `test/conformance/${name}.ts`, join(shared, data)];

/** The longest first. */
const suites = Object.entries({
  bindings: runner("bindings", "corpus"),
  samples: runner("samples", "corpus"),
  tests: ["node_modules/vitest/vitest.mjs", "run", "--config", "test/conformance/vitest.config.ts"],
  corpus: runner("corpus", "corpus"),
  xsts: runner("xsts", "xsts"),
});

if (!["corpus", "xsts"].every((data) => existsSync(join(shared, data, "manifest.json")))) {
  console.error(`${shared} must hold corpus/ and xsts/, each with its manifest.json. Name the folder that does.`);
  process.exit(2);
}

const failed: string[] = [];

async function work(): Promise<void> {
  for (let suite = suites.shift(); suite; suite = suites.shift()) {
    const [name, args] = suite;
    const start = performance.now();
    const child = spawn(process.execPath, args, { env: { ...process.env, SOAPSTONE_SHARED: shared } });
    const output: Buffer[] = [];
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => output.push(chunk));
    const [status] = await once(child, "close");
    if (status !== 0) failed.push(name);
    console.log(`--- ${name}, ${Math.round((performance.now() - start) / 1000)} s\n${Buffer.concat(output)}`);
  }
}

await Promise.all(Array.from({ length: SIDE_BY_SIDE }, work));
console.log(failed.length > 0 ? `Failed: ${failed.join(", ")}.` : "Every conformance suite passed.");
process.exitCode = failed.length > 0 ? 1 : 0;
