import { daysBefore, SECONDS_PER_DAY, ticks } from "./calendar.js";
import type { Primitive } from "./datatype.js";
import { order, trimZeros } from "./decimal.js";

/** The layout of each type's lexical form, with Y, M, D and t for the year, month, day and time of day. */
export const DATE_LAYOUTS: Readonly<Record<string, string>> = {
  dateTime: "Y-M-DTt",
  date: "Y-M-D",
  time: "t",
  gYearMonth: "Y-M",
  gYear: "Y",
  gMonthDay: "--M-D",
  gDay: "---D",
  gMonth: "--M",
};

const FIELDS: Readonly<Record<string, readonly [source: string, example: string]>> = {
  Y: ["(?<year>-?(?:[1-9]\\d{3,}|0(?!000)\\d{3}))", "2024"],
  M: ["(?<month>0[1-9]|1[0-2])", "05"],
  D: ["(?<day>0[1-9]|[12]\\d|3[01])", "31"],
  t: ["(?<time>(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?|24:00:00(?:\\.0+)?)", "13:20:00"],
  // Rules out the days that a month lacks, and the one that only some years have.
  "!": ["(?!02-(?:29|3)|(?:0[469]|11)-31)", ""],
};
const ZONE = "(?<zone>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?";
const MAX_ZONE_SECONDS = 50400n;

interface Moment {
  /** In UTC, where there is a zone. */
  readonly seconds: bigint;
  readonly fraction: string;
  readonly zoned: boolean;
}

/** The date and time types. Their values are the strings as written. */
export function dateTimeType(builtIn: string, layout: string): Primitive {
  const fill = (column: 0 | 1, form = layout): string =>
    form.replace(/[YMDt!]/g, (field) => FIELDS[field]?.[column] ?? "");
  const fields = new RegExp(`^${fill(0)}${ZONE}$`);
  const sure = new RegExp(`^${fill(0, layout.replace("M-D", "!M-D"))}${ZONE}$`.replace(/\?<\w+>/g, "?:"));
  const expected = `a value such as ${fill(1)}, with an optional zone such as Z or +01:00`;

  function parse(text: unknown): string | undefined {
    if (typeof text !== "string") return undefined;
    if (sure.test(text)) return text;
    const { year = "0", month, day } = fields.exec(text)?.groups ?? {};
    const last = Number(year.slice(-4));
    return month === "02" && day === "29" && last % (last % 100 ? 4 : 400) === 0 ? text : undefined;
  }

  function moment(text: string): Moment {
    const { year = "2000", month = "1", day = "1", time = "0:0:0", zone } = fields.exec(text)?.groups ?? {};
    const [hours = 0, minutes = 0, seconds = 0] = time.split(/[:.]/).map(Number);
    const offset = zone && zone !== "Z" ? Number(zone.slice(0, 3)) * 60 + Number(zone[0] + zone.slice(4)) : 0;
    // There is no year 0, so the years before it move up.
    const days = daysBefore(BigInt(year), BigInt(month) - 1n) + BigInt(day) + (year[0] === "-" ? 366n : 0n);
    const clock = ((layout === "t" ? hours % 24 : hours) * 60 + minutes - offset) * 60 + seconds;
    return { seconds: days * SECONDS_PER_DAY + BigInt(clock), fraction: trimZeros(time.slice(9)), zoned: !!zone };
  }

  return {
    space: builtIn,
    expected,
    parse,
    print: parse,
    wanted(value) {
      if (!(value instanceof Date)) return typeof value === "string" ? expected : `a string such as "${fill(1)}"`;
      const call = builtIn === "dateTime" ? ": call its toISOString()" : "";
      return `a string such as "${fill(1)}", since a Date does not say which zone is meant${call}`;
    },
    key(text) {
      const { seconds, fraction, zoned } = moment(text);
      return `${seconds}.${fraction}${zoned ? "Z" : ""}`;
    },
    comparer(bound) {
      if (parse(bound) === undefined) return undefined;
      const limit = moment(bound);
      return (text) => compareMoments(moment(text), limit);
    },
  };
}

/** A moment without a zone has an order with one that has a zone only if all zones give the same order. */
function compareMoments(a: Moment, b: Moment): number {
  const scale = Math.max(a.fraction.length, b.fraction.length);
  const difference = ticks(a.seconds, a.fraction, scale) - ticks(b.seconds, b.fraction, scale);
  const doubt = ticks(MAX_ZONE_SECONDS, "", scale);
  return a.zoned !== b.zoned && -doubt <= difference && difference <= doubt ? Number.NaN : order(difference, 0n);
}
