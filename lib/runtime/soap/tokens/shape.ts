import { UsageError } from "../../errors.js";
import { didYouMean } from "../../near-miss.js";

/** What a setting may be. A list is a choice of words; a key that ends in `!` is required. */
export type Shape = "text" | "texts" | "flag" | "seconds" | "bytes" | readonly string[] | Group;
export interface Group {
  readonly [key: string]: Shape;
}

const KINDS = {
  text: ["a string", (value: unknown) => typeof value === "string"],
  texts: ["a list of strings", (value: unknown) => Array.isArray(value) && value.every((v) => typeof v === "string")],
  flag: ["true or false", (value: unknown) => typeof value === "boolean"],
  seconds: ["a number of seconds", (value: unknown) => typeof value === "number" && value >= 0 && value < 1e9],
  bytes: ["bytes or base64", (value: unknown) => typeof value === "string" || value instanceof Uint8Array],
} as const;

/** Settings come from JSON too, and a misspelt one must not quietly switch a protection off. No value is quoted. */
export function checkShape(value: unknown, shape: Shape, path = ""): void {
  const refuse = (problem: string, at = path): never => {
    throw new UsageError(at ? `The WS-Security setting ${at} ${problem}` : `The WS-Security settings ${problem}`);
  };
  if (typeof shape === "string") {
    if (!KINDS[shape][1](value)) refuse(`must be ${KINDS[shape][0]}.`);
  } else if (Array.isArray(shape)) {
    if (!shape.includes(value)) refuse(`must be one of: ${shape.join(", ")}.`);
  } else {
    if (typeof value !== "object" || value === null || Array.isArray(value)) refuse("must be an object.");
    const given = new Map(Object.entries(value as object).filter(([, member]) => member !== undefined));
    const pathOf = (key: string): string => (path ? `${path}.${key}` : key);
    const keys = Object.keys(shape).map((key) => key.replace("!", ""));
    for (const key of given.keys()) {
      if (!keys.includes(key))
        refuse(`is unknown.${didYouMean(key, keys) || ` Use: ${keys.join(", ")}.`}`, pathOf(key));
    }
    for (const [marked, member] of Object.entries(shape as Group)) {
      const key = marked.replace("!", "");
      if (given.has(key)) checkShape(given.get(key), member, pathOf(key));
      else if (key !== marked) refuse("is missing.", pathOf(key));
    }
  }
}
