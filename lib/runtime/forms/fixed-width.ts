import { didYouMean } from "../near-miss.js";
import { show } from "../values/messages.js";
import type { Converter } from "./settings.js";

export interface FixedWidthField {
  readonly name: string;
  /** In characters. */
  readonly width: number;
  /** By default `string`. A blank `integer` is `null`. */
  readonly type?: "string" | "integer" | undefined;
  /** By default a string stands left, and an integer right. */
  readonly align?: "left" | "right" | undefined;
  /** By default a space, and for an integer that stands right `0`. */
  readonly pad?: string | undefined;
}

export type FixedWidthRecord<Fields extends readonly FixedWidthField[]> = {
  [Field in Fields[number] as Field["name"]]: Field extends { readonly type: "integer" } ? number | null : string;
};

/** A converter for a record whose fields stand side by side in one string. */
export function fixedWidth<const Fields extends readonly FixedWidthField[]>(
  fields: Fields,
): Converter<string, FixedWidthRecord<Fields>> {
  const names = fields.map(({ name }) => name);
  const total = fields.reduce((sum, { width }) => sum + width, 0);
  return {
    decode(raw) {
      const characters = [...raw];
      if (characters.length > total) {
        throw new Error(`The record has ${characters.length} characters, but its fields end after ${total}.`);
      }
      // Senders often trim the spaces at the end.
      const next = ({ width }: FixedWidthField): string => padded(characters.splice(0, width).join(""), width, " ");
      const entries = fields.map((field) => [field.name, readField(field, next(field))]);
      return Object.fromEntries(entries);
    },
    encode(record) {
      if (typeof record !== "object") throw new Error(`${show(record)} is not allowed: expected a record's fields.`);
      const values = new Map<string, unknown>(Object.entries(record));
      const stray = [...values.keys()].find((key) => !names.includes(key));
      if (stray !== undefined) throw new Error(`The record has no field "${stray}".${didYouMean(stray, names)}`);
      return fields.map((field) => writeField(field, values.get(field.name))).join("");
    },
  };
}

function layoutOf({ type, align, pad }: FixedWidthField): { right: boolean; pad: string } {
  const right = align ? align === "right" : type === "integer";
  return { right, pad: pad ?? (type === "integer" && right ? "0" : " ") };
}

function padded(text: string, width: number, pad: string, right = false): string {
  const filling = pad.repeat(Math.max(0, width - [...text].length));
  return right ? filling + text : text + filling;
}

function readField(field: FixedWidthField, cell: string): string | number | null {
  const { right, pad } = layoutOf(field);
  let text = cell;
  if (right) while (text.startsWith(pad)) text = text.slice(pad.length);
  else while (text.endsWith(pad)) text = text.slice(0, -pad.length);
  if (field.type !== "integer") return text;
  const digits = (pad === "0" ? cell : text).trim();
  if (digits === "") return null;
  if (/^[+-]?\d+$/.test(digits) && Number.isSafeInteger(Number(digits))) return Number(digits) || 0;
  throw new Error(`The field "${field.name}" holds ${show(cell)}: expected a whole number within ±(2^53 − 1).`);
}

function writeField(field: FixedWidthField, value: unknown): string {
  const { name, width, type } = field;
  const { right, pad } = layoutOf(field);
  if (type === "integer" && value === null) return " ".repeat(width);
  if (type === "integer" ? !Number.isSafeInteger(value) : typeof value !== "string") {
    const expected = type === "integer" ? "a whole number or null" : "a string";
    throw new Error(`The field "${name}" needs ${expected}${value === undefined ? "" : `, not ${show(value)}`}.`);
  }
  const text = String(value);
  if ([...text].length > width) throw new Error(`${show(value)} does not fit the ${width} characters of "${name}".`);
  const signLeads = type === "integer" && pad === "0" && text.startsWith("-");
  return signLeads ? `-${padded(text.slice(1), width - 1, pad, right)}` : padded(text, width, pad, right);
}
