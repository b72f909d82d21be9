import { unzipSync } from "fflate";
import type { SourceFile } from "../../../compiler/bundle/bundle.js";
import { zipPackage } from "../../../compiler/emit/zip.js";
import { diff } from "../../../tools/diff/diff.js";
import type { Comparison, DiffOptions } from "../../../tools/diff/model.js";
import { pair } from "../../../tools/diff/pair.js";
import type { CodeComparison } from "../../api/versions.js";
import { sideBySide, withoutPlaces } from "../../versions/side-by-side.js";
import { readCompiled } from "../contract-cache.js";

const MAX_ROWS = 2000;

interface Both {
  readonly old: Uint8Array;
  readonly next: Uint8Array;
}

interface Module {
  readonly path: string;
  readonly text: string;
}

export function compareContracts(job: Both & { options: DiffOptions }): {
  comparison: Comparison;
  hasErrors: boolean[];
} {
  const [old, next] = [readCompiled(job.old), readCompiled(job.next)];
  const hasErrors = [old, next].map(({ diagnostics }) => diagnostics.some(({ severity }) => severity === "error"));
  return { comparison: diff(old, next, job.options), hasErrors };
}

/** Compares the modules of two downloads. A module is named after its namespace, which may hold a version. */
export function compareCode({ old, next, file }: Both & { file: string | undefined }): CodeComparison {
  const { pairs, removed, added } = pair(
    modulesOf(old),
    modulesOf(next),
    ({ path }) => path,
    ({ path }) => path.replace(/[-_.]?v?\d+/gi, ""),
    ({ path }) => path.replace(/[^/]*$/, ""),
  );
  const differing: { path: string; status: "added" | "removed" | "changed"; old?: string; next?: string }[] = [
    ...pairs
      .filter(([from, to]) => withoutPlaces(from.text) !== withoutPlaces(to.text))
      .map(([from, to]) => ({ path: to.path, status: "changed" as const, old: from.text, next: to.text })),
    ...added.map(({ path, text }) => ({ path, status: "added" as const, next: text })),
    ...removed.map(({ path, text }) => ({ path, status: "removed" as const, old: text })),
  ];
  const rank = (path: string): string => `${path.startsWith("src/types") ? 0 : 1}${path}`;
  differing.sort((a, b) => (rank(a.path) < rank(b.path) ? -1 : 1));
  const files = differing.map(({ path, status }) => ({ path, status }));
  const shown = differing.find(({ path }) => path === file) ?? differing[0];
  if (!shown) return { files };
  const rows = sideBySide(shown.old, shown.next);
  return {
    files,
    shown: { path: shown.path, rows: rows.slice(0, MAX_ROWS), omitted: Math.max(rows.length - MAX_ROWS, 0) },
  };
}

function modulesOf(zip: Uint8Array): Module[] {
  const files = unzipSync(zip, { filter: ({ name }) => name.startsWith("src/") && !name.startsWith("src/runtime/") });
  return Object.entries(files).map(([path, bytes]) => ({ path, text: new TextDecoder().decode(bytes) }));
}

export function zipSources(files: readonly SourceFile[]): Uint8Array {
  return zipPackage(new Map(files.map(({ path, bytes }) => [path, bytes])));
}
