import type { Issue } from "../../errors.js";
import { createLocator } from "../../xml/position.js";

const ENVELOPE_START = /<((?:[^\s<>:]{1,64}:)?Envelope)\s/;
/** A character, or a reference to one, that XML 1.0 cannot hold. A CDATA section has no references. */
const SUSPECT = /<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|(?:&#(?:x[\da-fA-F]{1,6}|\d{1,7});){1,4096}/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is looked for
const ILLEGAL = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff\p{Cs}]/gu;

export interface RepairedReply {
  readonly text: string;
  /** Empty where there was nothing to repair. */
  readonly warnings: readonly Issue[];
}

/** Undoes the slips of well-known stacks. By then the service has done its work, so its answer is worth having. */
export function repairReply(source: string): RepairedReply {
  const warnings: Issue[] = [];
  const text = mendCharacters(cutOutEnvelope(source, warnings), warnings);
  return { text, warnings };
}

/** PHP prints its notices before the envelope, and hosts add scripts or padding after it. */
function cutOutEnvelope(text: string, warnings: Issue[]): string {
  const start = ENVELOPE_START.exec(text);
  const close = start ? text.indexOf(`</${start[1]}`, start.index) : -1;
  const end = close < 0 ? 0 : text.indexOf(">", close) + 1;
  if (!start || end === 0) return text;
  const [before, after] = [text.slice(0, start.index), text.slice(end)];
  // A page that shows an envelope is no reply, and neither is a document that wraps one or a series of them.
  if (/<!doctype|<html|<!\[CDATA\[/i.test(before) || /^\s*<\//.test(after) || ENVELOPE_START.test(after)) return text;
  if (/^\s*--/.test(before)) return text;
  const report = (side: string, stray: string): void => {
    const words = stray.replace(/<[^<>]*>|\p{Cc}/gu, " ").replace(/\s+/g, " ");
    const quoted = words.trim() && `: "${words.trim().slice(0, 200)}"`;
    warnings.push({ path: "/", message: `What the service wrote ${side} the envelope was ignored${quoted}.` });
  };
  const prefix = before.replace(/<\?xml\s[^<>]*>/, "");
  if (prefix.trim()) report("before", prefix);
  if (after.trim()) report("after", after);
  return before.replace(/[^\r\n]/g, " ") + text.slice(start.index, end);
}

/** Axis and Xalan write an emoji as references to its two surrogates, and .NET lets control characters through. */
export function mendCharacters(source: string, warnings: Issue[]): string {
  const reported = new Set<string>();
  const report = (message: string, text: string, offset: number): void => {
    if (!reported.has(message)) warnings.push({ path: "/", message, ...createLocator(text)(offset) });
    reported.add(message);
  };
  const replace = (character: string, text: string, offset: number): string => {
    const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    if (reported.size < 32) report(`XML cannot hold U+${code}; each was read as U+FFFD.`, text, offset);
    return "\ufffd";
  };
  const joined = source.replace(SUSPECT, (run, offset: number) => {
    if (run.startsWith("<")) return run;
    const codes = Array.from(run.matchAll(/#(\w+)/g), ([, number]) => Number(`0${number}`));
    if (codes.some((code) => code > 0x10ffff)) return run;
    const characters = Array.from(String.fromCodePoint(...codes));
    if (characters.length < codes.length) report("References to surrogate pairs were joined.", source, offset);
    return characters
      .map((character) => `&#${character.replace(ILLEGAL, (bad) => replace(bad, source, offset)).codePointAt(0)};`)
      .join("");
  });
  return joined.replace(ILLEGAL, (bad, offset: number) => replace(bad, joined, offset));
}
