/** Where the next of each thing that makes text more than a slice stands. Searching beats testing each character. */
export class Lookahead {
  ampersand = -1;
  carriageReturn = -1;
  cdataEnd = -1;
  #nearest = -1;
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  /** Whether the text from `start` to `end` stands for itself. `start` must never go back. */
  isPlain(start: number, end: number): boolean {
    if (end <= this.#nearest) return true;
    if (this.ampersand < start) this.ampersand = find(this.#text, "&", start);
    if (this.carriageReturn < start) this.carriageReturn = find(this.#text, "\r", start);
    if (this.cdataEnd < start) this.cdataEnd = find(this.#text, "]]>", start);
    this.#nearest = Math.min(this.ampersand, this.carriageReturn, this.cdataEnd);
    return end <= this.#nearest;
  }
}

/** The text's length where there is none. */
export function find(text: string, sought: string, from: number): number {
  const index = text.indexOf(sought, from);
  return index < 0 ? text.length : index;
}
