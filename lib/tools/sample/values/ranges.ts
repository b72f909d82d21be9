import type { Facets } from "../../../runtime/descriptors/schema.js";
import { decimalParts, isDecimal, plainNumeral } from "../../../runtime/values/decimal.js";

/** The stated bounds, the inclusive ones first. */
export function boundsOf({ minInclusive, maxInclusive, minExclusive, maxExclusive }: Facets): string[] {
  return [minInclusive, maxInclusive, minExclusive, maxExclusive].flatMap((bound) => bound?.trim() ?? []);
}

function numeral(units: bigint, scale: number): string {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, "0");
  return (units < 0n ? "-" : "") + (scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`);
}

function* countFrom(start: string, scale: number, step: bigint): Generator<string> {
  const { sign, whole, fraction } = decimalParts(start);
  let units = BigInt(`${sign}0${whole}${fraction.padEnd(scale, "0").slice(0, scale)}`);
  for (; ; units += step) yield numeral(units, scale);
}

/** Runs of numbers that lead away from 1 and from each bound, in whole steps and then in ever finer ones. */
export function* numberRuns(bounds: readonly string[]): Generator<Iterable<string>> {
  const starts = ["1", ...bounds]
    .filter((bound) => isDecimal(bound) || Number.isFinite(Number(bound)))
    .map((bound) => (isDecimal(bound) ? bound : plainNumeral(Number(bound))));
  const scales = starts.map((start) => decimalParts(start).fraction.length);
  for (const scale of [...new Set([0, 1, 2, ...scales, Math.max(...scales) + 1])].sort((a, b) => a - b)) {
    for (const start of starts) yield* [countFrom(start, scale, 1n), countFrom(start, scale, -1n)];
  }
  // A step of one is lost on a large float.
  const values = starts.map(Number);
  yield [...values.flatMap((a) => [a * 2, a / 2, ...values.map((b) => a / 2 + b / 2)]).map(String), ...bounds];
}

function* shifted(text: string, start: number, digits: string, step: bigint): Generator<string> {
  for (let value = BigInt(digits) + step; value >= 0n; value += step) {
    yield text.slice(0, start) + String(value).padStart(digits.length, "0") + text.slice(start + digits.length);
  }
}

/** Runs of dates, times or durations that differ from one of the starts in a single field. */
export function* fieldRuns(starts: readonly string[]): Generator<Iterable<string>> {
  yield starts;
  for (const start of starts) {
    for (const { index, 0: digits } of start.matchAll(/\d+/g)) {
      yield* [shifted(start, index, digits, 1n), shifted(start, index, digits, -1n)];
    }
    yield [start.replace(/(\d\d:\d\d:\d\d)(\.\d+)?/, (_, time, fraction = ".") => `${time}${fraction}5`)];
    if (start.includes("P")) yield [start.includes("T") ? `${start}1S` : `${start}T1S`, "PT0S", "-P1D"];
  }
}
