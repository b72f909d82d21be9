import type { FilePlace } from "../_lib/routes";

/** In a JSDoc comment of the generated code. */
export const SOURCE_TAG = /@source (contract\/\S+:\d+)/;

/** The place in the project's files that the value of a tag names. */
export function taggedPlace(value: string | undefined): FilePlace | undefined {
  const [, file, line] = /^contract\/(\S+):(\d+)/.exec(value ?? "") ?? [];
  return file === undefined ? undefined : { file: decodeURIComponent(file), line: Number(line) };
}

/** Where the declaration at or around a line came from. A comment belongs to the declaration after it. */
export function sourceOfLine(text: string, line: number): FilePlace | undefined {
  const lines = text.split("\n");
  let index = line - 1;
  while (/^\s*(\/\*\*|\*)/.test(lines[index] ?? "") && !lines[index]?.includes("*/")) index++;
  let depth = Number.POSITIVE_INFINITY;
  for (; index >= 0; index--) {
    const current = lines[index] ?? "";
    if (current === "") return undefined;
    // Skips the members of an earlier sibling. The lines of a comment are indented by one more.
    const indent = current.search(/\S/) & ~1;
    if (indent > depth) continue;
    depth = indent;
    const tag = SOURCE_TAG.exec(current);
    if (tag) return taggedPlace(tag[1]);
  }
  return undefined;
}
