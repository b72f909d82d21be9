export type Language = "typescript" | "json" | "xml" | "text";

/** Both count from 1. */
export interface Place {
  readonly line: number;
  readonly column?: number | undefined;
}

export interface Marker extends Place {
  readonly severity: "error" | "warning";
  readonly message: string;
  /** In characters. By default, the word at the column. */
  readonly length?: number | undefined;
}

export interface CodeProps {
  /** The accessible name. */
  readonly label: string;
  readonly value: string;
  readonly language: Language;
  readonly markers?: readonly Marker[] | undefined;
  /** Brought into view whenever it is a new object. */
  readonly reveal?: Place | undefined;
}

export function languageOf(path: string): Language {
  if (/\.[cm]?[jt]s$/i.test(path)) return "typescript";
  if (/\.json$/i.test(path)) return "json";
  return /\.(md|txt)$/i.test(path) ? "text" : "xml";
}
