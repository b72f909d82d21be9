import { readXml } from "./reader.js";
import { XmlSyntaxError } from "./syntax-error.js";

const INDENT = "  ";

/** Splits well-formed content into comments, CDATA sections, processing instructions, tags and text. */
const TOKEN = /<!--[\s\S]*?-->|<!\[CDATA\[[\s\S]*?\]\]>|<\?[\s\S]*?\?>|<(?:[^>"']+|"[^"]*"|'[^']*')*>|[^<]+/g;

interface OpenElement {
  readonly start: number;
  /** Where its start tag is among the lines. */
  readonly line: number;
  hasElements: boolean;
  isVerbatim: boolean;
}

/**
 * Indents a document for display. Tags are copied as written, and so is every element that has text of its own or
 * `xml:space="preserve"`. Input that is not well-formed comes back as it is.
 */
export function formatXml(text: string): string {
  const root = rootOffset(text);
  if (root === undefined) return text;
  const prolog = text.slice(0, root).trim();
  const lines = prolog === "" ? [] : [prolog];
  const open: OpenElement[] = [];
  const body = text.slice(root);
  for (const { 0: token, index } of body.matchAll(TOKEN)) {
    const parent = open.at(-1);
    if (!token.startsWith("<") || token.startsWith("<![")) {
      if (parent && /[^ \t\r\n]/.test(token)) parent.isVerbatim = true;
    } else if (parent && token.startsWith("</")) {
      open.pop();
      const isCopied = parent.isVerbatim || !parent.hasElements;
      if (isCopied) lines.length = parent.line;
      lines.push(INDENT.repeat(open.length) + (isCopied ? body.slice(parent.start, index + token.length) : token));
    } else {
      lines.push(INDENT.repeat(open.length) + token);
      if (token.startsWith("<!") || token.startsWith("<?")) continue;
      if (parent) parent.hasElements = true;
      if (token.endsWith("/>")) continue;
      const isVerbatim = /\sxml:space\s*=\s*["']preserve/.test(token);
      open.push({ start: index, line: lines.length - 1, hasElements: false, isVerbatim });
    }
  }
  return lines.join("\n");
}

function rootOffset(text: string): number | undefined {
  let root: number | undefined;
  try {
    readXml(text, {
      open({ offset }) {
        root ??= offset;
      },
      text() {},
      close() {},
    });
    return root;
  } catch (error) {
    if (error instanceof XmlSyntaxError) return undefined;
    throw error;
  }
}
