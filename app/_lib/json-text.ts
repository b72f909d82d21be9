import type { Marker } from "@/app/_ui/code/types";
import type { Position } from "@/lib/runtime/xml/position";

export function formatJson(value: unknown): string {
  return JSON.stringify(value ?? null, undefined, 2);
}

export type JsonText =
  | { readonly problem: Marker }
  | {
      readonly problem?: undefined;
      readonly value: unknown;
      /** Where a path such as `item[1].sku` is written, or else the nearest thing around it. */
      locate(path: string): Position;
    };

// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in strings
const STRING = /"[^"\\\x00-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\x00-\x1f]*)*"/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORD = /true|false|null/y;
const SPACE = /[ \t\r\n]*/y;

/** Unlike `JSON.parse`, this says where things are, and refuses what would be lost: rounded digits, a repeated key. */
export function readJson(text: string): JsonText {
  const scanner = new Scanner(text);
  const placeOf = (offset: number): Position => {
    const lines = text.slice(0, offset).split("\n");
    return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
  };
  try {
    scanner.document();
  } catch (error) {
    const message = error instanceof SyntaxError ? error.message : "This is nested too deeply.";
    return { problem: { ...placeOf(scanner.offset), severity: "error", message } };
  }
  const locate = (path: string): Position => {
    let known = path;
    while (known !== "" && !scanner.offsets.has(known))
      known = known.slice(0, Math.max(0, known.search(/[.[][^.[]*$/)));
    return placeOf(scanner.offsets.get(known) ?? 0);
  };
  return { value: JSON.parse(text), locate };
}

class Scanner {
  readonly offsets = new Map<string, number>();
  readonly #text: string;
  offset = 0;

  constructor(text: string) {
    this.#text = text;
  }

  document(): void {
    this.#value("");
    this.#match(SPACE);
    if (this.offset < this.#text.length) throw new SyntaxError("Expected the end of the JSON here.");
  }

  #value(path: string): void {
    this.#match(SPACE);
    if (!this.offsets.has(path)) this.offsets.set(path, this.offset);
    const keys = new Set<string>();
    if (this.#take("{")) this.#items("}", () => this.#member(path, keys));
    else if (this.#take("[")) this.#items("]", (index) => this.#value(`${path}[${index}]`));
    else if (!this.#match(STRING) && !this.#match(WORD)) this.#number();
  }

  #items(close: string, item: (index: number) => void): void {
    if (this.#take(close)) return;
    let index = 0;
    do item(index++);
    while (this.#take(","));
    if (!this.#take(close)) throw new SyntaxError(`Expected a comma or ${close} here.`);
  }

  #member(parent: string, keys: Set<string>): void {
    this.#match(SPACE);
    const start = this.offset;
    const quoted = this.#match(STRING);
    if (!quoted)
      throw new SyntaxError("Expected a name in double quotes here. JSON has no comma after the last member.");
    const key: string = JSON.parse(quoted);
    if (keys.has(key)) this.#failAt(start, `${quoted} is given twice. Something that repeats goes in an array.`);
    keys.add(key);
    const path = parent === "" ? key : `${parent}.${key}`;
    this.offsets.set(path, start);
    if (!this.#take(":")) throw new SyntaxError("Expected a colon here.");
    this.#value(path);
  }

  #number(): void {
    const start = this.offset;
    const written = this.#match(NUMBER);
    if (!written) throw new SyntaxError("Expected a value here. Text goes in double quotes, on one line.");
    if (digitsOf(written) !== digitsOf(String(Number(written)))) {
      this.#failAt(start, `A JSON number cannot hold ${written} exactly. Put it in double quotes.`);
    }
  }

  #failAt(offset: number, message: string): never {
    this.offset = offset;
    throw new SyntaxError(message);
  }

  #take(character: string): boolean {
    this.#match(SPACE);
    if (this.#text[this.offset] !== character) return false;
    this.offset++;
    return true;
  }

  #match(pattern: RegExp): string {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.#text)?.[0] ?? "";
    this.offset += found.length;
    return found;
  }
}

function digitsOf(number: string): string {
  return number.replace(/e.*|[-.]/gi, "").replace(/^0+|0+$/g, "");
}
