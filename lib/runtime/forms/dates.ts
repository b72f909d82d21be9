import { quote } from "../values/messages.js";
import type { SimpleCodec } from "../values/simple-codec.js";

const DATE_TIME = /^(\d{4})(-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.(\d+))?(Z|[+-]\d\d:\d\d)?$/;

/** A `Date` has no zone and ends at milliseconds. With its text at hand, one that was read is written as it came. */
const spellings = /* @__PURE__ */ new WeakMap<Date, { readonly time: number; readonly text: string }>();

/** A time without a zone is taken for UTC, which is the same on every machine. */
export function toDate(raw: unknown): unknown {
  if (typeof raw !== "string") return raw;
  const [, year, rest, fraction = "", zone = "Z"] = DATE_TIME.exec(raw) ?? [];
  const time = year ? Date.parse(`${year}${rest}.${fraction.padEnd(3, "0").slice(0, 3)}${zone}`) : Number.NaN;
  if (Number.isNaN(time)) throw new Error(`${quote(raw)} cannot be a Date: expected a time in the years 1 to 9999.`);
  const date = new Date(time);
  spellings.set(date, { time, text: raw });
  return date;
}

/** In UTC, in the first spelling that the type's pattern allows. */
export function fromDate(value: unknown, codec: SimpleCodec): unknown {
  if (!(value instanceof Date)) return value;
  if (Number.isNaN(value.getTime())) throw new Error("The Date is invalid.");
  const exact = value.toISOString().slice(0, -1);
  const known = spellings.get(value);
  const texts = [
    ...(known?.time === value.getTime() ? [known.text] : []),
    ...["Z", "+00:00", ""].flatMap((zone) => [exact.replace(/\.000$/, "") + zone, exact + zone]),
  ];
  return texts.find((text) => fits(codec, text)) ?? texts[0];
}

function fits(codec: SimpleCodec, text: string): boolean {
  let problems = 0;
  codec.write(text, { report: () => void problems++, identify() {}, prefixFor: () => "" });
  return problems === 0;
}
