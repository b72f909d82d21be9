import fc from "fast-check";
import { XmlSyntaxError } from "../../../../lib/runtime/xml/syntax-error.js";
import { byReader, bySaxes } from "./events.js";

const PIECES = [
  ..."<>&;\"'=/!?-[]:# \t\r\nax1.é\u0001\u0085\u00a0\u2028\ufeff\ufffe",
  ...["\r\n", "😀", "\ud83d", "\ude00", "]]>", "--", "<!--", "-->", "<![CDATA[", "<?", "?>", "<?xml ", "</", "/>"],
  ...["&amp;", "&lt;", "&#13;", "&#x9;", "&#0;", "&#xD800;", "&#x1F600;", "&#x110000;", "&#X41;", "&nbsp;"],
  ...["<a>", "</a>", "<a/>", "<p:a/>", ' a="1"', ' p:a="1"', ' q:a="1"', ' xmlns=""', ' xmlns="urn:m"'],
  ...[' xmlns:p="urn:m"', ' xmlns:q="urn:p"', ' xmlns:p=""', ' xmlns:xml="urn:m"', ' xml:lang="en"', "xmlns:"],
];

const edit = fc.record({
  at: fc.nat(),
  remove: fc.constantFrom(0, 0, 0, 1, 1, 2, 5, 20),
  insert: fc.oneof({ arbitrary: fc.constantFrom(...PIECES), weight: 4 }, fc.constant(""), fc.nat()),
});

/** Copies of a text with up to three edits each; a number as the insertion copies a stretch from elsewhere. */
export function mutationsOf(original: string, count: number, seed: number): string[] {
  const scripts = fc.sample(fc.noBias(fc.array(edit, { minLength: 1, maxLength: 3 })), { seed, numRuns: count });
  return scripts.map((edits) =>
    edits.reduce((text, { at, remove, insert }) => {
      const index = at % (text.length + 1);
      const piece = typeof insert === "string" ? insert : text.slice(insert % text.length).slice(0, 1 + (insert % 16));
      return text.slice(0, index) + piece + text.slice(index + remove);
    }, original),
  );
}

/** Where the two are known to differ. reader.test.ts states the right verdict for each. */
function isKnownDifference(text: string, own: string[] | Error, theirs: string[] | Error): boolean {
  if (own instanceof XmlSyntaxError) {
    // saxes lets through a lone high surrogate, "<?a?b?>", and a local name that starts with a digit, dot or hyphen.
    return (
      /^[\ud800-\udbff]/u.test(text.slice(own.offset)) ||
      (/<\?[^\s?]+$/.test(text.slice(0, own.offset).replaceAll("\ufeff", "x")) && text[own.offset] === "?") ||
      /^"[^":]+:[\d.-][^"]*" is not a legal name/.test(own.message)
    );
  }
  // The reader allows blank lines and more byte-order marks at the start; saxes trims a namespace name away.
  const start = text.replace(/^[ \t\r\n\ufeff]+/, "");
  if (start !== text && compare(start) === "read") return true;
  return theirs instanceof Error && /xmlns:[^=]+=\s*["'](\s|&#13;|&#x9;)+["']/.test(text);
}

/** An object describes a difference that nothing explains. */
function compare(text: string): "read" | "refused" | "known difference" | object {
  const [own, theirs] = [byReader(text), bySaxes(text)];
  if (own instanceof Error && theirs instanceof Error) return "refused";
  if (Array.isArray(own) && JSON.stringify(own) === JSON.stringify(theirs)) return "read";
  if (isKnownDifference(text, own, theirs)) return "known difference";
  const show = (result: string[] | Error) => (result instanceof Error ? result.message : result);
  return { text, own: show(own), saxes: show(theirs) };
}

export function tally(texts: Iterable<string>) {
  const counts = { read: 0, refused: 0, "known difference": 0 };
  const differences: object[] = [];
  for (const text of texts) {
    const verdict = compare(text);
    if (typeof verdict === "string") counts[verdict]++;
    else differences.push(verdict);
  }
  return { ...counts, differences: differences.slice(0, 5) };
}
