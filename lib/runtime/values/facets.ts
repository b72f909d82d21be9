import type { Facets, PrefixMap } from "../descriptors/schema.js";
import { nearMiss } from "../near-miss.js";
import { intern, XML } from "../xml/names.js";
import type { Datatype, Fits, Resolver } from "./datatype.js";
import { decimalParts } from "./decimal.js";
import type { Derivation } from "./derivation.js";
import { count, quote } from "./messages.js";
import { compilePattern, PatternSyntaxError } from "./pattern/compile.js";
import type { ValueContext } from "./simple-codec.js";
import { isQuiet } from "./trial.js";
import { collapse, normalizer } from "./white-space.js";

/** Reports a value that breaks a facet. The context resolves prefixes wherever the type is `qualified`. */
export type Check = (text: string, value: unknown, context: ValueContext & Resolver) => void;

const MAX_LISTED = 12;
const MAX_REMEMBERED = 64;
const MAX_NEAR_MISS_CANDIDATES = 5000;

export function prefixResolver(namespaces: PrefixMap = {}): Resolver {
  return {
    resolve(prefix) {
      if (Object.hasOwn(namespaces, prefix)) return namespaces[prefix];
      return prefix === "xml" ? XML : prefix === "" ? "" : undefined;
    },
  };
}

/** One step's patterns. Undefined where one cannot be parsed, which the compiler warns of. */
export function patternStep(sources: readonly string[]): Fits | undefined {
  try {
    const patterns = sources.map(compilePattern);
    const [only] = patterns;
    if (only && patterns.length === 1) return only.test;
    return (text, partial) => patterns.some((pattern) => pattern.test(text, partial));
  } catch (error) {
    if (error instanceof PatternSyntaxError) return undefined;
    throw error;
  }
}

export function patternCheck(sources: readonly string[], fits: Fits): Check {
  return (text, _, context) => {
    if (!fits(text)) context.report(`${quote(text)} does not match the pattern ${sources.join(" or ")}.`);
  };
}

export function lengthChecks({ length, minLength = 0, maxLength = Infinity }: Facets, { unit }: Datatype): Check[] {
  const min = Math.max(length ?? 0, minLength);
  const max = Math.min(length ?? Infinity, maxLength);
  if (!unit || (min === 0 && max === Infinity)) return [];
  return [
    (text, value, context) => {
      let size = (value as ArrayLike<unknown>).length;
      if (unit === "character") {
        // A character is one or two UTF-16 units, so most strings need no counting.
        if (size <= max && size >= 2 * min) return;
        for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) >> 10 === 0x37) size--;
      }
      if (size >= min && size <= max) return;
      const expected = min === max ? `exactly ${min}` : size < min ? `at least ${min}` : `at most ${max}`;
      context.report(`${quote(text)} has ${count(size, unit)}: expected ${expected}.`);
    },
  ];
}

/** One check for each end, which reports only the first bound broken there. */
export function boundChecks({ facets, builtInFacets }: Derivation, datatype: Datatype): Check[] {
  const end = (side: number, ...bounds: [bound: string | undefined, words: string, inclusive: boolean][]): Check[] => {
    const limits = bounds.flatMap(([bound, words, inclusive]) => {
      const compare = bound === undefined ? undefined : datatype.comparer?.(collapse(bound));
      return compare ? [{ compare, inclusive, bound, expected: `${words} ${bound}` }] : [];
    });
    // Rounding keeps the order, so an integer beyond the tightest bound as a double is beyond them all.
    const tightest =
      datatype.space === "decimal" ? Math.max(...limits.map(({ bound }) => Number(bound) * side)) : Infinity;
    const check: Check = (text, value, context) => {
      if ((typeof value === "number" || typeof value === "bigint") && Number(value) * side > tightest) return;
      for (const { compare, inclusive, expected } of limits) {
        const order = compare(text, value) * side;
        if (order > 0 || (inclusive && order === 0)) continue;
        context.report(
          `${quote(text)} is ${Number.isNaN(order) ? "not surely in" : "out of"} range: expected ${expected}.`,
        );
        return;
      }
    };
    return limits.length > 0 ? [check] : [];
  };
  return [
    ...end(
      1,
      [facets.minInclusive, "at least", true],
      [facets.minExclusive, "more than", false],
      [builtInFacets.minInclusive, "at least", true],
    ),
    ...end(
      -1,
      [facets.maxInclusive, "at most", true],
      [facets.maxExclusive, "less than", false],
      [builtInFacets.maxInclusive, "at most", true],
    ),
  ];
}

export function digitChecks({ totalDigits = Infinity, fractionDigits = Infinity }: Facets): Check[] {
  if (totalDigits === Infinity && fractionDigits === Infinity) return [];
  return [
    (text, _, context) => {
      const point = text.indexOf(".");
      if (text.length <= totalDigits && (point < 0 || text.length - point - 1 <= fractionDigits)) return;
      const { whole, fraction } = decimalParts(text);
      const total = whole.length + fraction.length;
      if (fraction.length > fractionDigits) {
        const found = count(fraction.length, "digit");
        context.report(`${quote(text)} has ${found} after the point: expected at most ${fractionDigits}.`);
      } else if (total > totalDigits) {
        context.report(`${quote(text)} has ${count(total, "digit")}: expected at most ${totalDigits}.`);
      }
    },
  ];
}

export function enumerationChecks({ facets, enumerationWhiteSpace }: Derivation, datatype: Datatype): Check[] {
  if (!facets.enumeration) return [];
  const resolver = prefixResolver(facets.namespaces);
  const values = datatype.normalize ? facets.enumeration : facets.enumeration.map(normalizer(enumerationWhiteSpace));
  const literals = new Set(datatype.qualified ? [] : values);
  let identities: Set<string | undefined> | undefined;
  /** A value that the contract does not know yet tends to come many times. */
  const refusals = new Map<string, string>();

  function refusal(text: string, context: Resolver): string {
    const shown = (value: string, scope: Resolver): string =>
      (datatype.qualified && /^(?:QName|NOTATION):(.*)/.exec(datatype.identity(value, scope) ?? "")?.[1]) || value;
    const names = datatype.qualified ? values.map((value) => shown(value, resolver)) : values;
    const given = shown(text, context);
    const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : "";
    const listed = names.slice(0, MAX_LISTED).map(quote).join(", ") + more;
    const worded = !datatype.comparer && names.length <= MAX_NEAR_MISS_CANDIDATES;
    const near = worded ? nearMiss(given, names) : undefined;
    const advice = near === undefined ? "" : ` Did you mean ${quote(near)}?${unseenDifference(given, near)}`;
    return `${quote(given)} is not an allowed value: expected one of ${listed}.${advice}`;
  }

  return [
    (text, _, context) => {
      if (literals.has(text)) return;
      identities ??= new Set(values.map((value) => datatype.identity(value, resolver)));
      const identity = datatype.identity(text, context);
      if (identity !== undefined && identities.has(identity)) return;
      if (isQuiet(context)) return context.report("The value is not listed.");
      if (datatype.qualified || text.length > MAX_REMEMBERED) return context.report(refusal(text, context));
      if (refusals.size > MAX_REMEMBERED) refusals.clear();
      if (!refusals.has(text)) refusals.set(intern(text), refusal(intern(text), context));
      context.report(refusals.get(text) as string);
    },
  ];
}

/** Two values may look the same in print. */
function unseenDifference(given: string, near: string): string {
  if (given.normalize() === near.normalize()) return " They differ in how accents are composed (Unicode NFC or NFD).";
  const plain = (text: string): string => text.replace(/\p{Zs}/gu, " ").replace(/\p{Cf}/gu, "");
  return plain(given) === plain(near) ? " They differ in a no-break space or an invisible character." : "";
}
