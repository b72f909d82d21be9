const LIST_ITEM = /^([-*•]|\d+[.)])\s/;
/** A shorter line ended because its author wanted it to, not because it was full. */
const WRAPPED_LENGTH = 45;

/** Schemas wrap and indent their documentation by hand. This undoes that, and keeps paragraphs and lists. */
export function paragraphsOf(text: string): string[] {
  return text
    .trim()
    .split(/\n\s*\n/)
    .map((paragraph) =>
      paragraph
        .split("\n")
        .map((line) => line.trim())
        .map((line, index, lines) => {
          const before = lines[index - 1];
          if (before === undefined) return line;
          return `${LIST_ITEM.test(line) || before.length < WRAPPED_LENGTH ? "\n" : " "}${line}`;
        })
        .join(""),
    );
}
