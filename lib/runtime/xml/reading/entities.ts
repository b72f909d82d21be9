import { describeCodePoint, isName, isXmlCharacter } from "../characters.js";
import { xmlLimits } from "../limits.js";
import { excerpt, type Scanner } from "./scanner.js";

const MAX_ENTITY_DEPTH = 32;
/** Charged for each use, so that empty entities cannot be multiplied for free. */
const COST_OF_USE = 8;

/** The entities of one document, and the budget that bounds their expansion. */
export class Entities {
  /** Replacement texts; `undefined` for an external entity. A parameter entity's name starts with `%`. */
  readonly #declared = new Map<string, string | undefined>();
  readonly #open: string[] = [];
  #budget: number;

  constructor(documentLength: number) {
    this.#budget = xmlLimits().entityCharacters + documentLength * 2;
  }

  /** The first declaration of a name binds. Says whether this was it. */
  declare(name: string, text: string | undefined): boolean {
    if (this.#declared.has(name)) return false;
    this.#declared.set(name, text);
    return true;
  }

  spend(characters: number, scanner: Scanner, index: number): void {
    this.#budget -= characters + COST_OF_USE;
    if (this.#budget >= 0) return;
    const { entityCharacters, notes } = xmlLimits();
    const allowance = entityCharacters === 1_000_000 ? "a million" : entityCharacters.toLocaleString("en");
    throw scanner.error(
      `The DOCTYPE's entities and defaults expand past the limit of twice the document plus ${allowance} characters. Write them out in the document.${notes?.entities ?? ""}`,
      index,
    );
  }

  /** Calls `read` with the text of the entity that is referred to at `index`. */
  expand<T>(name: string, scanner: Scanner, index: number, read: (entity: Scanner) => T): T {
    const text = this.#declared.get(name);
    if (text === undefined) {
      const problem = this.#declared.has(name)
        ? "is external, and external entities are never loaded. Put its content in the document."
        : 'is not declared. XML knows only &amp; &lt; &gt; &quot; and &apos;: write the character itself or a number such as &#160;, and "&" as &amp;.';
      throw scanner.error(`The entity "${excerpt(name)}" ${problem}`, index);
    }
    if (this.#open.includes(name))
      throw scanner.error(`The entity "${name}" refers to itself. Break the cycle.`, index);
    if (this.#open.length >= MAX_ENTITY_DEPTH) {
      throw scanner.error(`Entities are nested deeper than the limit of ${MAX_ENTITY_DEPTH}. Write them out.`, index);
    }
    this.spend(text.length, scanner, index);
    this.#open.push(name);
    const result = read(scanner.enter(name, text, index));
    this.#open.pop();
    return result;
  }

  /** Normalises the attribute value from `start` to `end`, as XML 1.0 section 3.3.3 does for CDATA. */
  attributeValue(scanner: Scanner, start: number, end: number): string {
    const { text } = scanner;
    let value = "";
    let copied = start;
    for (let index = start; index < end; ) {
      const code = text.charCodeAt(index);
      if (code === 0x3c) {
        throw scanner.error('An attribute value cannot hold "<". Write &lt; or add the missing closing quote.', index);
      }
      if (code === 0x26) {
        const reference = readReference(scanner, index);
        const next = scanner.index;
        value += text.slice(copied, index);
        value +=
          characterOf(reference, scanner, index) ??
          this.expand(reference, scanner, index, (entity) => this.attributeValue(entity, 0, entity.text.length));
        copied = index = next;
      } else if (code < 0x20) {
        const isLineEndPair = code === 0x0d && text.charCodeAt(index + 1) === 0x0a && scanner.origin === undefined;
        value += `${text.slice(copied, index)} `;
        copied = index += isLineEndPair ? 2 : 1;
      } else {
        index++;
      }
    }
    return value + text.slice(copied, end);
  }
}

/** What stands between the `&` at `index` and its `;`. Leaves the scanner after it. */
export function readReference(scanner: Scanner, index: number): string {
  const isNumeric = scanner.text.charCodeAt(index + 1) === 0x23;
  scanner.index = index + (isNumeric ? 2 : 1);
  const token = scanner.token();
  const isLegal = isNumeric ? /^(?:\d+|x[\da-fA-F]+)$/.test(token) : predefined(token) !== undefined || isName(token);
  if (isLegal && scanner.text.charCodeAt(scanner.index++) === 0x3b) return isNumeric ? `#${token}` : token;
  throw scanner.error('This "&" starts no reference such as &lt; or &#xE9;. Write a plain "&" as &amp;.', index);
}

/** For a character reference or a predefined entity; undefined for other entities. */
export function characterOf(reference: string, scanner: Scanner, index: number): string | undefined {
  if (reference.charCodeAt(0) !== 0x23) return predefined(reference);
  const code = reference[1] === "x" ? Number.parseInt(reference.slice(2), 16) : Number(reference.slice(1));
  if (isXmlCharacter(code)) return String.fromCodePoint(code);
  const character = code > 0x10ffff ? "no character" : `${describeCodePoint(code)}, which XML 1.0 cannot hold`;
  throw scanner.error(`&${excerpt(reference)}; stands for ${character}. Remove it, or send the data as base64.`, index);
}

function predefined(name: string): string | undefined {
  switch (name) {
    case "lt":
      return "<";
    case "gt":
      return ">";
    case "amp":
      return "&";
    case "quot":
      return '"';
    case "apos":
      return "'";
    default:
      return undefined;
  }
}
