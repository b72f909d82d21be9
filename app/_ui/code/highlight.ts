import type { Language } from "./types";

export type TokenKind = "plain" | "keyword" | "name" | "string" | "literal" | "comment";

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  /** From the start of the line. */
  readonly offset: number;
}

export interface Highlighted {
  readonly lines: readonly string[];
  /** In characters. */
  readonly widest: number;
  tokens(index: number): Token[];
}

interface Grammar {
  /** Its groups are named after the kinds. */
  readonly pattern: RegExp;
  readonly comment?: readonly [open: string, close: string];
}

const KEYWORDS =
  "as|async|await|break|case|catch|class|const|continue|declare|default|else|export|extends|finally|for|from|function|if|implements|import|in|instanceof|interface|keyof|let|new|of|readonly|return|satisfies|static|switch|this|throw|try|type|typeof|while|yield";
const PRIMITIVES = "bigint|boolean|false|never|null|number|string|true|undefined|unknown|void";
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;

const GRAMMARS: Readonly<Record<Language, Grammar | undefined>> = {
  text: undefined,
  json: {
    pattern: new RegExp(
      String.raw`(?<name>${QUOTED}(?=\s*:))|(?<string>${QUOTED})|(?<literal>-?\d[\d.eE+-]*|\b(?:true|false|null)\b)`,
      "g",
    ),
  },
  typescript: {
    comment: ["/*", "*/"],
    pattern: new RegExp(
      [
        String.raw`(?<comment>//.*|/\*.*?(?:\*/|$))`,
        String.raw`(?<string>${QUOTED}|'(?:[^'\\]|\\.)*'|\x60[^\x60]*\x60)`,
        String.raw`(?<plain>[\w$]+(?=\??:))`,
        String.raw`(?<keyword>\b(?:${KEYWORDS})\b)`,
        String.raw`(?<literal>\b(?:${PRIMITIVES}|\d[\w.]*)\b)`,
        String.raw`(?<name>\b[A-Z][\w$]*)`,
      ].join("|"),
      "g",
    ),
  },
  xml: {
    comment: ["<!--", "-->"],
    pattern:
      /(?<comment><!--.*?(?:-->|$)|<\?.*?\?>)|(?<name><\/?[^\s<>/]+|\/?>)|(?<literal>(?<=^|\s)[\w:.-]+(?==["']))|(?<string>(?<==)(?:"[^"]*"|'[^']*'))/g,
  },
};

/** The rest of a longer line stays plain. */
const LONGEST_COLOURED = 2000;

/** Splits a text into lines, and colours each only when asked, so that a text of megabytes opens at once. */
export function highlight(text: string, language: Language): Highlighted {
  const lines = text.split(/\r\n|\r|\n/);
  const grammar = GRAMMARS[language];
  const inComment = commentStates(lines, grammar);
  return {
    lines,
    widest: lines.reduce((widest, line) => Math.max(widest, line.length), 0),
    tokens: (index) => tokenise(lines[index] ?? "", grammar, inComment[index] === true),
  };
}

/** Whether each line starts inside a comment. */
function commentStates(lines: readonly string[], grammar: Grammar | undefined): boolean[] {
  if (!grammar?.comment) return [];
  const [open, close] = grammar.comment;
  let inside = false;
  return lines.map((line) => {
    const before = inside;
    if (line.includes(inside ? close : open)) {
      const last = tokenise(line, grammar, inside).at(-1);
      inside = last?.kind === "comment" && last.text.startsWith(open) && !last.text.endsWith(close);
    }
    return before;
  });
}

function tokenise(line: string, grammar: Grammar | undefined, inComment: boolean): Token[] {
  const tokens: Token[] = [];
  let offset = 0;
  const take = (kind: TokenKind, end: number): void => {
    if (end > offset) tokens.push({ kind, text: line.slice(offset, end), offset });
    offset = end;
  };
  if (inComment && grammar?.comment) {
    const [, close] = grammar.comment;
    take("comment", line.includes(close) ? line.indexOf(close) + close.length : line.length);
  }
  const start = offset;
  for (const match of grammar ? line.slice(start, LONGEST_COLOURED).matchAll(grammar.pattern) : []) {
    const kind = Object.keys(match.groups ?? {}).find((name) => match.groups?.[name] !== undefined);
    take("plain", start + match.index);
    take(kind as TokenKind, offset + match[0].length);
  }
  take("plain", line.length);
  return tokens;
}
