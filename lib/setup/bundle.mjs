// Bundles the programs that start often into dist/bundles: loading their modules one by one takes most of a start.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { fingerprint } from "./freshness.mjs";

const root = fileURLToPath(new URL("../..", import.meta.url));
const outdir = join(root, "dist", "bundles");

/**
 * Gives each module the `import.meta.url` that it has in dist/, so that it finds the package's files in both forms.
 * @param {string} bundleUrl An expression for the URL of the bundle.
 * @returns {import("esbuild").Plugin}
 */
function ownUrls(bundleUrl) {
  return {
    name: "own-urls",
    setup(bundler) {
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const place = `../${relative(join(root, "lib"), path).replaceAll(sep, "/").replace(/ts$/, "js")}`;
        const url = `new URL(${JSON.stringify(place)}, ${bundleUrl}).href`;
        return { contents: readFileSync(path, "utf8").replaceAll("import.meta.url", url), loader: "ts" };
      });
    },
  };
}

/** @type {import("esbuild").BuildOptions} */
const COMMON = {
  absWorkingDir: root,
  tsconfig: "tsconfig.lib.json",
  bundle: true,
  platform: "node",
  target: "node20.19",
  outdir,
  write: false,
  logLevel: "warning",
};

/**
 * Every package stays a dependency but those named, of which a bundle needs a part, or which have many files.
 * @param {string[]} inlined
 */
function packagesBut(...inlined) {
  const { dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  return Object.keys(dependencies).filter((name) => !inlined.includes(name));
}

/**
 * In CommonJS, what stands behind an `import()` waits until then, with its packages, though it is in the same file.
 * And Node aborts the whole process if a thread is stopped while it requires an ES module, as piscina would.
 * @type {import("esbuild").BuildOptions}
 */
const ONE_FILE = {
  ...COMMON,
  format: "cjs",
  // Each start reads all of the file. Names stay, for stack traces.
  minifyWhitespace: true,
  lineLimit: 200,
  outExtension: { ".js": ".cjs" },
  plugins: [ownUrls('require("node:url").pathToFileURL(__filename)')],
};

const results = await Promise.all([
  build({
    ...ONE_FILE,
    entryPoints: { cli: "lib/cli/program.ts" },
    external: packagesBut("code-block-writer", "fflate"),
  }),
  build({
    ...ONE_FILE,
    entryPoints: { worker: "lib/server/workers/worker.ts" },
    external: packagesBut("code-block-writer", "fflate", "diff", "zod"),
  }),
  build({
    ...COMMON,
    entryPoints: { database: "lib/server/storage/driver/worker.ts" },
    external: packagesBut(),
    format: "esm",
    splitting: true,
    plugins: [ownUrls("import.meta.url")],
  }),
]);

/**
 * In one step, since a running server starts threads from these files.
 * @param {string} path
 * @param {string | Uint8Array} contents
 */
function replace(path, contents) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, contents);
  renameSync(`${path}.${process.pid}`, path);
}

for (const { path, contents } of results.flatMap(({ outputFiles }) => outputFiles)) replace(path, contents);

// The key of all that a server derives. A version number that someone must remember to raise would serve stale bindings.
replace(join(outdir, "generator.txt"), fingerprint(root, ["dist/bundles/worker.cjs", "lib/runtime"]).slice(0, 16));
