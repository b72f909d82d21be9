import type { Diagnostic } from "../../compiler/diagnostic.js";

/** A problem in a document or a value. */
export interface Problem {
  readonly message: string;
  readonly path?: string | undefined;
  readonly file?: string | undefined;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

/** Text from a contract or a server must not steer the terminal. */
function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A result that must arrive as it is. */
export function printDocument(text: string): void {
  process.stdout.write(text.endsWith("\n") ? text : `${text}\n`);
}

export function printJson(value: unknown): void {
  printDocument(JSON.stringify(value ?? null, undefined, 2));
}

export function printLines(lines: readonly string[]): void {
  if (lines.length > 0) printDocument(harmless(lines.join("\n")));
}

/** On standard error, so that it never mixes with a result. */
export function printNotes(lines: readonly string[]): void {
  if (lines.length > 0) process.stderr.write(`${harmless(lines.join("\n"))}\n`);
}

/** `file:line:column: …`, which editors and terminals turn into a link. */
export function formatDiagnostic({ file, line, column, severity, message, code }: Diagnostic): string {
  return `${file}:${line}:${column}: ${severity}: ${message} [${code}]`;
}

export function formatProblem({ file, line, column, path, message }: Problem): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(":");
  return [place, path, message].filter(Boolean).join(": ");
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
