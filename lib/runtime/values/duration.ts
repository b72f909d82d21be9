import { daysBefore, SECONDS_PER_DAY, ticks } from "./calendar.js";
import type { Primitive } from "./datatype.js";
import { order, trimZeros } from "./decimal.js";

const DURATION = /^-?P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.(\d+))?S)?)?$/;

/** The months, counted from 0, that Part 2 adds two durations to in order to compare them. */
const STARTS = [
  [1696n, 8n],
  [1697n, 1n],
  [1903n, 2n],
  [1903n, 6n],
] as const;

interface Duration {
  readonly sign: bigint;
  readonly months: bigint;
  readonly seconds: bigint;
  readonly fraction: string;
}

export function durationType(): Primitive {
  const parse = (text: unknown): string | undefined =>
    typeof text === "string" && DURATION.test(text) ? text : undefined;
  return {
    space: "duration",
    expected: "a duration such as P1Y2M3D or PT1H30M",
    parse,
    print: parse,
    wanted: () => 'a string such as "P1Y2M3D" or "PT1H30M"',
    key(text) {
      const { sign, months, seconds, fraction } = toDuration(text);
      return `${sign * months} ${sign * ticks(seconds, fraction, fraction.length)} ${fraction.length}`;
    },
    comparer(bound) {
      if (parse(bound) === undefined) return undefined;
      const limit = toDuration(bound);
      return (text) => compareDurations(toDuration(text), limit);
    },
  };
}

function toDuration(text: string): Duration {
  const fields = DURATION.exec(text) ?? [];
  const field = (index: number): bigint => BigInt(fields[index] ?? 0);
  return {
    sign: text[0] === "-" ? -1n : 1n,
    months: field(1) * 12n + field(2),
    seconds: field(3) * SECONDS_PER_DAY + field(4) * 3600n + field(5) * 60n + field(6),
    fraction: trimZeros(fields[7] ?? ""),
  };
}

function compareDurations(a: Duration, b: Duration): number {
  const scale = Math.max(a.fraction.length, b.fraction.length);
  const orders = STARTS.map(([year, month]) => {
    const end = ({ sign, months, seconds, fraction }: Duration): bigint =>
      ticks(daysBefore(year, month + sign * months) * SECONDS_PER_DAY, "", scale) +
      sign * ticks(seconds, fraction, scale);
    return order(end(a), end(b));
  });
  return orders.reduce((all, next) => (all === next ? all : Number.NaN));
}
