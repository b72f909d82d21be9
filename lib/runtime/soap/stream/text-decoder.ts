import { concatBytes } from "../../http/bytes.js";
import { decodeXmlBytes } from "../../xml/charset.js";
import { decodeStrictly } from "../../xml/encodings.js";

const GREATER_THAN = 0x3e;
const EMPTY = /* @__PURE__ */ new Uint8Array();

/**
 * Turns pieces of bytes into text by the rules of `decodeXmlBytes`. It decodes up to the last `>`, which is a whole
 * character in every encoding but ISO-2022-JP. The first run with a byte beyond ASCII settles the encoding.
 */
export class XmlTextDecoder {
  warning: string | undefined;
  /** The bytes that wait for a `>`. */
  waiting = 0;
  readonly #charset: string | undefined;
  #pieces: Uint8Array[] = [];
  /** Less than one code unit, or than the four bytes that show how wide a unit is. */
  #odd: Uint8Array = EMPTY;
  /** `>` in the document's encoding. */
  #mark: Uint8Array | undefined;
  /** Up to the first `>`, so with the declaration. */
  #head: Uint8Array | undefined;
  #encoding: string | undefined;
  #stateful: InstanceType<typeof TextDecoder> | undefined;

  constructor(charset: string | undefined) {
    this.#charset = charset;
  }

  write(piece: Uint8Array): string {
    const given = this.#odd.length > 0 ? concatBytes([this.#odd, piece]) : piece;
    if (!this.#mark && given.length >= 4) this.#mark = markOf(given);
    const mark = this.#mark;
    const whole = mark ? given.length - (given.length % mark.length) : 0;
    this.#odd = given.slice(whole);
    if (!mark) return "";
    const bytes = given.subarray(0, whole);
    if (this.#stateful) return this.#stateful.decode(bytes, { stream: true });
    let end = whole;
    while (end > 0 && !endsWith(bytes, end, mark)) end -= mark.length;
    if (end === 0) {
      this.#pieces.push(bytes);
      this.waiting += whole;
      return "";
    }
    const run = [...this.#pieces, bytes.subarray(0, end)];
    this.#pieces = [bytes.subarray(end)];
    this.waiting = whole - end;
    return this.#decode(run, mark);
  }

  end(): string {
    const run = [...this.#pieces, this.#odd];
    if (this.#stateful) return this.#stateful.decode();
    return this.#head && this.#mark ? this.#decode(run, this.#mark) : this.#judge(concatBytes(run));
  }

  #decode(run: Uint8Array[], mark: Uint8Array): string {
    if (!this.#head) return this.#start(concatBytes(run), mark);
    // The mark in front keeps a U+FEFF from being taken for a byte-order mark.
    const text = decodeStrictly(concatBytes([mark, ...run]), this.#encoding ?? "utf-8");
    if (text !== undefined && (this.#encoding || !BEYOND_ASCII.test(text))) return text.slice(1);
    const judged = this.#judge(concatBytes([this.#head, ...run]));
    return judged.slice(judged.indexOf(">") + 1);
  }

  #start(bytes: Uint8Array, mark: Uint8Array): string {
    let end = mark.length;
    while (!endsWith(bytes, end, mark)) end += mark.length;
    this.#head = new Uint8Array(bytes.subarray(0, end));
    const { encoding } = decodeXmlBytes(this.#head, this.#charset);
    if (encoding !== "iso-2022-jp") return this.#judge(bytes);
    this.#stateful = new TextDecoder(encoding);
    return this.#stateful.decode(concatBytes([bytes, ...this.#pieces.splice(0)]), { stream: true });
  }

  #judge(bytes: Uint8Array): string {
    const { text, encoding, warning } = decodeXmlBytes(bytes, this.#charset);
    if (text.length !== bytes.length || BEYOND_ASCII.test(text)) {
      if (this.#encoding && encoding !== this.#encoding && !warning) {
        this.warning = `The reply was read as ${this.#encoding} at first, but its later bytes are ${encoding}.`;
      }
      this.#encoding ??= encoding;
    }
    if (warning) this.warning = warning;
    return text;
  }
}

const BEYOND_ASCII = /[\x80-\uFFFF]/;

function markOf([a, b, c, d]: Uint8Array): Uint8Array {
  if (a === 0 && b === 0) return Uint8Array.of(0, 0, 0, GREATER_THAN);
  if (c === 0 && d === 0) return Uint8Array.of(GREATER_THAN, 0, 0, 0);
  if (a === 0 || (a === 0xfe && b === 0xff)) return Uint8Array.of(0, GREATER_THAN);
  return b === 0 || (a === 0xff && b === 0xfe) ? Uint8Array.of(GREATER_THAN, 0) : Uint8Array.of(GREATER_THAN);
}

function endsWith(bytes: Uint8Array, end: number, mark: Uint8Array): boolean {
  for (let index = 1; index <= mark.length; index++) if (bytes[end - index] !== mark[mark.length - index]) return false;
  return true;
}
