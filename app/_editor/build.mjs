// Bundles Monaco, its workers and the script sandbox into public/editor. webpack would take minutes over them.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { fingerprint, isStamped, stamp } from "../../lib/setup/freshness.mjs";

const root = fileURLToPath(new URL("../..", import.meta.url));
const outdir = join(root, "public/editor");
const COMMON = { absWorkingDir: root, bundle: true, minify: true, target: "es2022", logLevel: "error" };

/** One page with all its code inline, as its policy lets it load nothing. */
async function sandboxPage() {
  const bundle = async (/** @type {string} */ name, define = {}) => {
    const entryPoints = [`app/_editor/sandbox/${name}.ts`];
    return (await build({ ...COMMON, entryPoints, define, write: false })).outputFiles[0].text;
  };
  const script = await bundle("frame", { RUNNER: JSON.stringify(await bundle("runner")) });
  const inline = script.replaceAll("<!--", "\\x3C!--");
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Script sandbox</title><script>${inline}</script></html>`;
}

const digest = fingerprint(root, ["app/_editor", "lib/server/keep/references.ts", "package-lock.json"]);
if (!isStamped(outdir, digest)) {
  mkdirSync(outdir, { recursive: true });
  await build({
    ...COMMON,
    outdir,
    format: "esm",
    loader: { ".ttf": "file" },
    legalComments: "linked",
    entryPoints: {
      main: "app/_editor/main.ts",
      "editor.worker": "monaco-editor/editor/editor.worker.js",
      "typescript.worker": "app/_editor/typescript/worker.ts",
    },
  });
  writeFileSync(join(outdir, "sandbox.html"), await sandboxPage());
  stamp(outdir, digest);
}
