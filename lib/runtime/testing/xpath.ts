import { UsageError } from "../errors.js";
import { elementsOf, type Recording, textOf } from "../soap/envelope/recording.js";
import type { XmlAttribute } from "../xml/events.js";

type Item = Recording | XmlAttribute | string;
type Select = (context: Item, root: Recording) => Item[];
type Namespaces = Readonly<Record<string, string>>;

const TOKEN =
  /\s*(\/\/|!=|<=|>=|[/@[\]()=<>*,]|"[^"]*"|'[^']*'|-?\d+(?:\.\d+)?|\.|[\p{L}_][\p{L}\p{N}_.-]*(?::(?:\*|[\p{L}_][\p{L}\p{N}_.-]*))?|\S)/gu;

/** The subset of XPath 1.0 that docs/testing.md states. Gives the string value of each result. */
export function compileXPath(source: string, namespaces: Namespaces): (root: Recording) => string[] {
  const parser = new Parser(source, namespaces);
  const select = parser.expression();
  parser.expect(undefined);
  return (root) => {
    const document = { ...root, children: [root] };
    return select(document, document).map(stringOf);
  };
}

class Parser {
  readonly #source: string;
  readonly #namespaces: Namespaces;
  readonly #tokens: string[];

  constructor(source: string, namespaces: Namespaces) {
    this.#source = source;
    this.#namespaces = namespaces;
    this.#tokens = Array.from(source.matchAll(TOKEN), ([, token = ""]) => token);
  }

  /** True is one result, and false is none. */
  expression(): Select {
    const left = this.#comparison();
    if (!this.#take("and")) return left;
    const right = this.expression();
    return (...at) => truth(left(...at).length > 0 && right(...at).length > 0);
  }

  expect(token: string | undefined): void {
    if (this.#tokens[0] !== token) throw this.#unsupported();
    this.#tokens.shift();
  }

  #comparison(): Select {
    const left = this.#operand();
    const operator = ["=", "!=", "<", "<=", ">", ">="].find((candidate) => this.#take(candidate));
    if (!operator) return left;
    const isNumeric = /^-?\d/.test(this.#tokens[0] ?? "") || /[<>]/.test(operator);
    const right = this.#operand();
    const holds = (one: string, other: string): boolean => {
      const [a, b] = isNumeric ? [Number(one.trim() || "NaN"), Number(other.trim() || "NaN")] : [one, other];
      if (operator === "!=") return a !== b;
      return (operator.includes("=") && a === b) || (operator[0] === "<" && a < b) || (operator[0] === ">" && a > b);
    };
    return (...at) =>
      truth(left(...at).some((one) => right(...at).some((other) => holds(stringOf(one), stringOf(other)))));
  }

  #operand(): Select {
    const [token = "", next] = this.#tokens;
    if (/^(["'].|-?\d)/s.test(token)) {
      this.#tokens.shift();
      return () => [/^["']/.test(token) ? token.slice(1, -1) : token];
    }
    if (next !== "(" || (token !== "count" && token !== "not")) return this.#path();
    this.#tokens.splice(0, 2);
    const inner = this.expression();
    this.expect(")");
    return (...at) => (token === "count" ? [String(inner(...at).length)] : truth(inner(...at).length === 0));
  }

  #path(): Select {
    const isAbsolute = this.#tokens[0]?.startsWith("/");
    const steps: Select[] = isAbsolute ? [(_, root) => [root]] : [this.#step()];
    while (this.#tokens[0]?.startsWith("/")) {
      if (this.#tokens.shift() === "//") steps.push(selfAndBelow);
      steps.push(this.#step());
    }
    const apply = (items: Item[], step: Select, root: Recording): Item[] =>
      items
        .flatMap((item) => step(item, root))
        .filter((item, at, all) => typeof item === "string" || all.indexOf(item) === at);
    return (context, root) => steps.reduce((items, step) => apply(items, step, root), [context]);
  }

  #step(): Select {
    let select = this.#nodeTest();
    while (this.#take("[")) {
      const before = select;
      const position =
        /^\d+$/.test(this.#tokens[0] ?? "") && this.#tokens[1] === "]" ? Number(this.#tokens[0]) : undefined;
      const test = this.expression();
      this.expect("]");
      select = (context, root) =>
        before(context, root).filter((item, at) =>
          position === undefined ? test(item, root).length > 0 : at + 1 === position,
        );
    }
    return select;
  }

  #nodeTest(): Select {
    if (this.#take(".")) return (context) => [context];
    if (this.#tokens[0] === "text" && this.#tokens[1] === "(") {
      this.#tokens.splice(0, 2);
      this.expect(")");
      return (context) => {
        const text = isElement(context) ? context.children.filter((child) => typeof child === "string").join("") : "";
        return text ? [text] : [];
      };
    }
    const isAttribute = this.#take("@");
    if (!/^[\p{L}_*]/u.test(this.#tokens[0] ?? "") || this.#tokens[1] === "(") throw this.#unsupported();
    const [local, prefix] = (this.#tokens.shift() ?? "").split(":").reverse();
    const namespace = prefix && this.#namespaces[prefix];
    if (prefix && typeof namespace !== "string") {
      throw new UsageError(
        `The XPath ${this.#source} uses the prefix "${prefix}". Give its namespace, or leave it out.`,
      );
    }
    const fits = (name: { namespace: string; local: string }): boolean =>
      (local === "*" || name.local === local) && (!prefix || name.namespace === namespace);
    return (context) => {
      if (!isElement(context)) return [];
      return isAttribute ? context.tag.attributes.filter(fits) : elementsOf(context).filter(({ tag }) => fits(tag));
    };
  }

  #take(token: string): boolean {
    return this.#tokens[0] === token && this.#tokens.shift() !== undefined;
  }

  #unsupported(): UsageError {
    const place = this.#tokens[0] === undefined ? "its end" : `"${this.#tokens[0]}"`;
    return new UsageError(
      `The XPath ${this.#source} cannot be read at ${place}. Use /, //, ., names, *, @, text(), [], comparisons, and, not() and count().`,
    );
  }
}

function isElement(item: Item): item is Recording {
  return typeof item === "object" && "tag" in item;
}

function selfAndBelow(item: Item): Item[] {
  return [item, ...(isElement(item) ? elementsOf(item).flatMap(selfAndBelow) : [])];
}

function stringOf(item: Item): string {
  return typeof item === "string" ? item : isElement(item) ? textOf(item) : item.value;
}

function truth(holds: boolean): Item[] {
  return holds ? ["true"] : [];
}
