import type { FileListing } from "@/lib/server/api/views";

/** What people come to read, in order, before the rest. */
const LEADING = ["src/types", "src/services", "src", ""];

export function folderRank(folder: string): number {
  return LEADING.includes(folder) ? LEADING.indexOf(folder) : LEADING.length;
}

export function isSupporting(folder: string): boolean {
  return !LEADING.includes(folder);
}

/** The largest module of types, which is the contract's main namespace more often than not. */
export function firstGenerated(files: readonly FileListing[]): string {
  const types = files.filter(({ path }) => path.startsWith("src/types/"));
  return types.sort((a, b) => b.size - a.size)[0]?.path ?? "src/index.ts";
}
