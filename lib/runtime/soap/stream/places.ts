import { createLocator, type Position } from "../../xml/position.js";

interface Segment {
  readonly start: number;
  readonly end: number;
  readonly locate: (offset: number) => Position;
}

/** So much of the start is kept, for the headers and for what a short reply reports at its end. */
const KEPT_CHARACTERS = 1_000_000;

/** Lines and columns in a text that is not kept: those of its start, its latest segment and its open elements. */
export class Places {
  readonly #first: Segment[] = [];
  #latest: Segment | undefined;
  #open = new Map<number, Position | undefined>();

  /** Where the next segment starts. */
  get length(): number {
    return this.#latest?.end ?? 0;
  }

  /** `open` has the offsets that may still be asked for. */
  add(text: string, open: readonly number[]): void {
    this.#open = new Map(open.map((offset) => [offset, this.find(offset)]));
    const start = this.length;
    const base = this.#latest?.locate(start) ?? { line: 1, column: 1 };
    // Only at the very start is U+FEFF a byte-order mark, which takes no column.
    const inside = createLocator(start > 0 ? text.replace(/^\uFEFF/, " ") : text);
    const locate = (offset: number): Position => {
      const { line, column } = inside(offset - start);
      return { line: base.line + line - 1, column: line === 1 ? base.column + column - 1 : column };
    };
    this.#latest = { start, end: start + text.length, locate };
    if (start < KEPT_CHARACTERS) this.#first.push(this.#latest);
  }

  find(offset: number): Position | undefined {
    const latest = this.#latest;
    if (latest && offset >= latest.start) return latest.locate(offset);
    return this.#open.get(offset) ?? this.#first.find(({ end }) => offset < end)?.locate(offset);
  }
}
