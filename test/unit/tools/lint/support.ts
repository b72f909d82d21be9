import { type LintOptions, lint } from "../../../../lib/tools/lint/lint.js";
import type { Rule } from "../../../../lib/tools/lint/rules.js";
import { inMemory, type Tree, XS } from "../../compiler/bundle/fixtures.js";

/** A rule, and a contract in which `«broken¦mended»` marks what differs between its two versions. */
export type Case = readonly [rule: Rule, title: string, files: Record<string, string>];

export const xsd = (body: string, attributes = 'targetNamespace="urn:t"') =>
  `<schema xmlns="${XS}" xmlns:t="urn:t" ${attributes}>\n${body}\n</schema>`;

export function version(files: Record<string, string>, which: "broken" | "mended"): Record<string, string> {
  const pick = (text: string) => text.replace(/«([^¦]*)¦([^»]*)»/g, which === "broken" ? "$1" : "$2");
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [path, pick(text)]));
}

/** The first file is the entry. */
export function lintFiles(files: Tree, options: LintOptions = {}) {
  return lint(inMemory(files), { entries: Object.keys(files).slice(0, 1), ...options });
}
