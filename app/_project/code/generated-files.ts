import type { FileListing } from "@/lib/server/api/views";

/** What people come to read, in order. */
const LEADING = ["src/types", "src/services", "src", ""];
/** Each is one closed group, whatever folders it has. */
export const SUPPORTING = ["src/descriptors", "src/runtime", "contract"];

export function folderRank(folder: string): number {
  return [...LEADING, ...SUPPORTING].indexOf(folder);
}

/** The largest module of types, which is the contract's main namespace more often than not. */
export function firstGenerated(files: readonly FileListing[]): string {
  const types = files.filter(({ path }) => path.startsWith("src/types/"));
  return types.sort((a, b) => b.size - a.size)[0]?.path ?? "src/index.ts";
}
