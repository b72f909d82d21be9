import type { Style } from "../style.js";

export const LINK_PATH = "link.mjs";

export const LINK_SCRIPT = `// Joins the modules that tsc wrote into a few files, which Node loads in a fraction of the time.
// The package works without this step, so it is left out where esbuild is not installed.
import { existsSync, readFileSync, rmSync } from "node:fs";

const esbuild = await import("esbuild").catch(() => undefined);
const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
rmSync("dist/chunks", { recursive: true, force: true });
await esbuild?.build({
  entryPoints: Object.values(exports).flatMap((entry) => (existsSync(entry.default ?? "") ? entry.default : [])),
  outdir: "dist",
  outbase: "dist",
  chunkNames: "chunks/[name]-[hash]",
  allowOverwrite: true,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
});
`;

/** Linking would copy the user's own modules, and their classes would then exist twice. */
export function canBeLinked({ forms = {} }: Style = {}): boolean {
  return !Object.values({ ...forms.converters, ...forms.validators }).some((code) => typeof code === "string");
}
