import type { PrefixMap } from "../../../runtime/descriptors/schema.js";
import { toBase64, toHex } from "../../../runtime/values/binary.js";
import type { Representation } from "../../../runtime/values/built-in-types.js";
import { DATE_LAYOUTS } from "../../../runtime/values/date-time.js";
import type { Derivation } from "../../../runtime/values/derivation.js";
import { dateHint, numberHints, textHints } from "./hints.js";
import { commonMatches, type Lengths, spellings } from "./patterns.js";
import { boundsOf, fieldRuns, numberRuns } from "./ranges.js";

/** Texts to try, the most plausible first. A run may be endless, and is left once its texts keep failing. */
export type Runs = Iterable<Iterable<string>>;

/** The prefixes that made-up QNames use. */
export const EXAMPLE_PREFIXES: PrefixMap = { ex: "https://example.com/" };

const LONGEST = 1_000_000;
const NAMES = /^(Name|NCName|NMTOKEN|ID|IDREF|QName)$/;

export function lengthsOf({ facets, builtInFacets }: Derivation): Lengths {
  const { length, minLength = 0, maxLength = Infinity } = { ...builtInFacets, ...facets };
  return [Math.max(length ?? 0, minLength), Math.min(length ?? Infinity, maxLength)];
}

export function* patternRuns({ patterns }: Derivation, lengths: Lengths = [0, Infinity]): Runs {
  if (patterns.length > 0) yield* [spellings(patterns, lengths), commonMatches(patterns, lengths)];
}

/** The stem, cut or padded to an allowed length, and then numbered. */
function* numbered(stem: string, [min, max]: Lengths): Generator<string> {
  if (min > LONGEST) return;
  for (let count = 1; ; count++) {
    const suffix = count === 1 ? "" : String(count);
    const start = stem.slice(0, Math.max(max - suffix.length, 0)).trimEnd();
    yield start.padEnd(min - suffix.length, "x") + suffix;
  }
}

/** Private-use subtags make a language tag as long as it must be. */
function longLanguage(length: number): string {
  const tag = "x-example".padEnd(Math.min(length, LONGEST), "-example").slice(0, length);
  return tag.replace(/-$/, "s");
}

function* stringRuns(builtIn: string, derivation: Derivation, topics: readonly string[]): Runs {
  const lengths = lengthsOf(derivation);
  const [topic = ""] = topics;
  const word = topic.replaceAll(" ", "-") || "example";
  if (builtIn === "language") yield ["en", "de", "fr", "eng", "en-GB", longLanguage(lengths[0])];
  else if (builtIn === "anyURI") yield numbered(`https://example.com/${encodeURI(word)}`, lengths);
  else if (NAMES.test(builtIn)) yield numbered(word, lengths);
  else {
    yield textHints(topics);
    const phrase = `Example ${topic}`.trim();
    yield [phrase, "Example"];
    if (derivation.patterns.length === 0) yield numbered(phrase.length < lengths[1] ? phrase : "Example", lengths);
  }
  if (builtIn === "QName") yield numbered(`ex:${word}`, lengths);
  yield* patternRuns(derivation, lengths);
  yield* [numbered("example", lengths), [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"], [""]];
}

function* binaryRuns(builtIn: string, derivation: Derivation): Runs {
  const print = builtIn === "hexBinary" ? toHex : toBase64;
  const [min, max] = lengthsOf(derivation);
  function* encoded(): Generator<string> {
    for (const text of numbered("Example", [min, max])) yield print(new TextEncoder().encode(text));
  }
  yield encoded();
  const characters = (bytes: number): number => (builtIn === "hexBinary" ? bytes * 2 : Math.ceil(bytes / 3) * 4);
  yield* patternRuns(derivation, [characters(min), characters(max)]);
}

function dates(layout: string, topic: string): string[] {
  const [Y, M, D] = dateHint(topic).split("-");
  const fields: Record<string, string | undefined> = { Y, M, D, t: "09:30:00" };
  const local = layout.replace(/[YMDt]/g, (field) => fields[field] ?? "");
  const precise = layout.endsWith("t") ? [`${local}.000Z`, `${local}.000`, `${local}.000+01:00`] : [];
  return [...(layout.includes("T") ? [`${local}Z`, local] : [local, `${local}Z`]), `${local}+01:00`, ...precise];
}

/** The texts to try for an atomic type with no enumeration. */
export function* atomicRuns(derivation: Derivation, representation: Representation, topics: readonly string[]): Runs {
  const builtIn = derivation.root.name ?? "";
  const layout = DATE_LAYOUTS[builtIn];
  const bounds = boundsOf(derivation.facets);
  if (representation === "boolean") yield ["true", "false"];
  else if (representation === "bytes") yield* binaryRuns(builtIn, derivation);
  else if (layout || builtIn === "duration") {
    const usual = layout ? dates(layout, topics[0] ?? "") : ["P1D", "PT1H", "P1M", "P1Y"];
    yield* fieldRuns([...usual, ...bounds]);
    yield* patternRuns(derivation);
  } else if (representation === "string" || representation === "qname") yield* stringRuns(builtIn, derivation, topics);
  else {
    const fractional = representation === "decimal" || representation === "float";
    yield [...numberHints(topics), ...(fractional ? ["1.5", "1.50"] : [])];
    yield* numberRuns([...bounds, ...boundsOf(derivation.builtInFacets)]);
    yield* patternRuns(derivation);
  }
}
