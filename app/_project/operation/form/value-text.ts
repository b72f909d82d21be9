import type { FormValue } from "@/lib/tools/form/model";

const INTEGER = /^[+-]?\d+$/;
const FLOAT = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(textOf).join(" ");
  return typeof value === "object" && value !== null ? JSON.stringify(value) : String(value ?? "");
}

/** The JSON form of typed text. What the type cannot hold stays text, for the check to point at. */
export function valueOfText({ kinds, list }: FormValue, text: string): unknown {
  const atom = (word: string): unknown => {
    if (kinds.includes("boolean") && /^(true|false)$/.test(word)) return word === "true";
    const number = Number(word);
    if (kinds.includes("integer") && INTEGER.test(word) && Number.isSafeInteger(number)) return number + 0;
    if (!kinds.includes("float") || !FLOAT.test(word) || !Number.isFinite(number)) return word;
    return Object.is(number, -0) ? "-0" : number;
  };
  return list ? (text.match(/\S+/g) ?? []).map(atom) : atom(text);
}
