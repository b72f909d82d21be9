import type { Style } from "../style.js";

export const LINK_PATH = "link.mjs";

export const LINK_SCRIPT = `// Joins the modules that tsc wrote into a few files, which Node loads in a fraction of the time.
// The package works without this step, so it is left out where esbuild is not installed.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

const esbuild = await import("esbuild").catch(() => undefined);
const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.values(exports).flatMap((entry) => (existsSync(entry.default ?? "") ? entry.default : []));
// tsc leaves behind what it built from a folder that has since been deleted.
const isStale = (entry) => entry.startsWith("./dist/runtime/") && !existsSync(dirname(entry).replace("dist", "src"));
const linked = await esbuild?.build({
  entryPoints: entries.filter((entry) => !isStale(entry)),
  outdir: "dist",
  outbase: "dist",
  chunkNames: "chunks/[name]-[hash]",
  allowOverwrite: true,
  write: false,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
});
// Only now, since entries that are linked already need the old chunks.
if (linked) {
  for (const folder of ["dist/chunks", ...entries.filter(isStale).map(dirname)]) {
    rmSync(folder, { recursive: true, force: true });
  }
  mkdirSync("dist/chunks");
  for (const { path, contents } of linked.outputFiles) writeFileSync(path, contents);
}
`;

/** Linking would copy the user's own modules, and their classes would then exist twice. */
export function canBeLinked({ forms = {} }: Style = {}): boolean {
  return !Object.values({ ...forms.converters, ...forms.validators }).some((code) => typeof code === "string");
}
