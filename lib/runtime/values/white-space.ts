import type { Facets } from "../descriptors/schema.js";

export type WhiteSpace = NonNullable<Facets["whiteSpace"]>;

export function normalizer(whiteSpace: WhiteSpace): (text: string) => string {
  return whiteSpace === "collapse" ? collapse : whiteSpace === "replace" ? replace : preserve;
}

export function collapse(text: string): string {
  if (text.length < 13 && !hasSpace(text)) return text;
  return /[\t\n\r ]/.test(text) && /[\t\n\r]|^ | $| {2}/.test(text)
    ? text.replace(/[\t\n\r ]+/g, " ").replace(/^ | $/g, "")
    : text;
}

/** For a few characters, a loop is cheaper than a regular expression. */
function hasSpace(text: string): boolean {
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) <= 0x20) return true;
  return false;
}

function replace(text: string): string {
  return /[\t\n\r]/.test(text) ? text.replace(/[\t\n\r]/g, " ") : text;
}

function preserve(text: string): string {
  return text;
}
