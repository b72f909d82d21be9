import { readFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { join } from "node:path";
import { type Bench, MODULES } from "./bench.js";

/** The first row is the head. */
export type Table = string[][];
export type Part = (bench: Bench) => Promise<Table>;

const TOOLS = ["soap", "wsdl-tsclient", "libxml2-wasm", "saxes", "typescript", "esbuild"];

export const MISSED = "**missed**";
export const verdict = (met: boolean) => (met ? "met" : MISSED);

export const figure = (value: number) => value.toLocaleString("en", { maximumSignificantDigits: 3 });
export const time = (ms: number) => (ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`);
export const size = (bytes: number) => (bytes < 1e6 ? `${figure(bytes / 1e3)} kB` : `${figure(bytes / 1e6)} MB`);
export const speed = (bytes: number, ms: number) => `${figure(bytes / 1000 / ms)} MB/s`;

/** Rounded down, so that a miss never reads as the target. */
export const times = (ratio: number) => `${(Math.floor(ratio * 10) / 10).toFixed(1)}×`;

/** The cells for a ratio, its target and the verdict. */
export const atLeast = (ratio: number, target: number) => [times(ratio), `${target}×`, verdict(ratio >= target)];

export function markdown([head, ...rows]: Table) {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function machine() {
  const versionOf = (name: string) => JSON.parse(readFileSync(join(MODULES, name, "package.json"), "utf8")).version;
  const hardware = `${availableParallelism()} cores of ${cpus()[0]?.model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  const system = `${process.platform} ${process.arch}, Node ${process.versions.node}`;
  return `Measured on ${hardware}, ${system}, with ${TOOLS.map((name) => `${name} ${versionOf(name)}`).join(", ")}.`;
}

/** Replaces what stands between `<!-- bench NAME -->` and `<!-- end -->`. */
export function withSection(page: string, name: string, text: string) {
  const section = new RegExp(`(?<=<!-- bench ${name} -->\n)[^]*?(?=<!-- end -->)`);
  if (!section.test(page)) throw new Error(`The page has no "<!-- bench ${name} -->".`);
  return page.replace(section, () => `\n${text}\n\n`);
}
