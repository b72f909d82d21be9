import type { Annotated, Facets, Occurs, ValueConstraint } from "../../../runtime/descriptors/schema.js";
import type { Catalog } from "../catalog.js";
import { codeSpan } from "../printer/text.js";
import type { Doc } from "../printer/type-node.js";

const WRAP = 108;

const FACETS = [
  "length",
  "minLength",
  "maxLength",
  "minInclusive",
  "minExclusive",
  "maxInclusive",
  "maxExclusive",
  "totalDigits",
  "fractionDigits",
  "whiteSpace",
] as const;

/** The schema's documentation, then the notes as one paragraph, then the place. */
export function docOf(
  catalog: Catalog,
  { documentation, source }: Annotated,
  notes: readonly string[] = [],
): Doc | undefined {
  const paragraphs = paragraphsOf(documentation);
  if (notes.length > 0) paragraphs.push(fill(notes));
  const path = source && catalog.contractPath(source.file);
  if (source && path) return { paragraphs, source: { path, line: source.line } };
  return paragraphs.length > 0 ? { paragraphs } : undefined;
}

export function paragraphsOf(documentation: string | undefined): string[] {
  if (!documentation) return [];
  if (!/[\r\n]/.test(documentation)) return documentation.trim() ? [wrap(documentation)] : [];
  return documentation
    .replace(/\r\n?/g, "\n")
    .split(/\n\s*\n/)
    .map((paragraph) => paragraph.trim())
    .filter(Boolean)
    .map((paragraph) => paragraph.split("\n").map(wrap).join("\n"));
}

export function facetNotes(facets: Facets | undefined): string[] {
  if (!facets) return [];
  const notes = FACETS.flatMap((name) => (facets[name] === undefined ? [] : `${name}: ${facets[name]}.`));
  if (facets.pattern) notes.push(`pattern: ${facets.pattern.map(codeSpan).join(" or ")}.`);
  return notes;
}

export function constraintNotes(constraint: ValueConstraint | undefined): string[] {
  return constraint ? [`${constraint.fixed ? "Fixed" : "Default"}: ${codeSpan(constraint.value)}.`] : [];
}

/** The bounds that an array type does not show. */
export function occursNotes({ minOccurs = 1, maxOccurs = 1 }: Occurs): string[] {
  if (maxOccurs === 1) return [];
  return [
    ...(minOccurs > 0 ? [`minOccurs: ${minOccurs}.`] : []),
    ...(maxOccurs === "unbounded" ? [] : [`maxOccurs: ${maxOccurs}.`]),
  ];
}

/** Fills as `fill` does, but by cutting the line, which makes no string for each word. */
function wrap(line: string): string {
  const text = line.trim().replace(/\s{2,}|[^\S ]/g, " ");
  let wrapped = "";
  let start = 0;
  while (text.length - start > WRAP) {
    const last = text.lastIndexOf(" ", start + WRAP);
    const end = last >= start ? last : text.indexOf(" ", start);
    if (end < 0) break;
    wrapped += `${text.slice(start, end)}\n`;
    start = end + 1;
  }
  return wrapped + text.slice(start);
}

function fill(words: readonly string[]): string {
  const lines: string[] = [];
  let line = "";
  for (const word of words) {
    if (line && line.length + word.length >= WRAP) {
      lines.push(line);
      line = word;
    } else line += line ? ` ${word}` : word;
  }
  return lines.length > 0 ? `${lines.join("\n")}\n${line}` : line;
}
