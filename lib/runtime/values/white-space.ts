import type { Facets } from "../descriptors/schema.js";

export type WhiteSpace = NonNullable<Facets["whiteSpace"]>;

export function normalizer(whiteSpace: WhiteSpace): (text: string) => string {
  return whiteSpace === "collapse" ? collapse : whiteSpace === "replace" ? replace : preserve;
}

export function collapse(text: string): string {
  return /[\t\n\r]|^ | $| {2}/.test(text) ? text.replace(/[\t\n\r ]+/g, " ").replace(/^ | $/g, "") : text;
}

function replace(text: string): string {
  return text.replace(/[\t\n\r]/g, " ");
}

function preserve(text: string): string {
  return text;
}
