import { isWhiteSpace } from "../../runtime/xml/characters.js";
import { isDraftNamespace } from "../../runtime/xml/drafts.js";
import { XS } from "../../runtime/xml/names.js";

/** A browser's banner or a saved HTTP header is shorter. A longer text is prose that happens to quote XML. */
const MAX_BANNER = 1000;
const NAMESPACE_DECLARATION = /(\sxmlns(?::([\w.-]{1,64}))?\s*=\s*)["']([^"'<]{1,64})["']/g;
/** A comment or a CDATA section, which are passed over, or else a tag. */
const MARKUP = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|(<[^!<>](?:[^<>"']+|"[^"<]*"|'[^'<]*')*)/gs;

export const SLIPS = {
  "text-before-document":
    "The text before the root element, such as a browser's banner, was ignored. Delete it: XML allows none.",
  "text-after-document": "The text after the root element was ignored. Delete it: XML allows none.",
  "no-break-space":
    "No-break spaces inside tags, as copying from a web page leaves them, were read as spaces. Replace them with plain ones.",
  "draft-schema": `This draft of XML Schema from before 2001 was read as XML Schema 1.0. Change the namespace to ${XS}, and nullable to nillable.`,
} as const;

export interface CleanText {
  readonly text: string;
  /** The offset at which each was first found. */
  readonly slips?: Readonly<Partial<Record<keyof typeof SLIPS, number>>>;
}

/** Undoes what copying, saving and age do to a document. Lines and columns stay as they were. */
export function cleanText(source: string): CleanText {
  return [cleanProlog, cleanEnd, cleanTags, cleanDraft].reduce<CleanText>(
    (before, clean) => {
      const { text, slips } = clean(before.text);
      return { text, slips: { ...before.slips, ...slips } };
    },
    { text: source },
  );
}

/** Blanks a banner, and a declaration that is no longer first. */
function cleanProlog(source: string): CleanText {
  const blank = (text: string): string => text.replace(/[^\r\n]/g, " ");
  let prolog = "";
  let bannerOffset: number | undefined;
  let bannerLength = 0;
  for (;;) {
    const start = source.indexOf("<", prolog.length);
    if (start < 0) return { text: source };
    const before = source.slice(prolog.length, start);
    const stray = before.trim();
    bannerLength += stray.length;
    if (bannerLength > MAX_BANNER) return { text: source };
    if (stray) bannerOffset ??= prolog.length + before.indexOf(stray);
    prolog += blank(before);

    const closer = source.startsWith("<?", start) ? "?>" : source.startsWith("<!--", start) ? "-->" : undefined;
    const end = closer ? source.indexOf(closer, start + 2) : -1;
    if (!closer || end < 0) break;
    const markup = source.slice(start, end + closer.length);
    prolog += start > 0 && /^<\?xml\s/.test(markup) ? blank(markup) : markup;
  }
  const text = source.startsWith(prolog) ? source : prolog + source.slice(prolog.length);
  return bannerOffset === undefined ? { text } : { text, slips: { "text-before-document": bannerOffset } };
}

/** Drops padding, and a short text after the last tag. */
function cleanEnd(source: string): CleanText {
  let end = source.length;
  while (end > 0 && isPadding(source.charCodeAt(end - 1))) end--;
  const tagEnd = source.lastIndexOf(">") + 1;
  const rest = source.slice(tagEnd, end);
  if (tagEnd === 0 || !rest || rest.length > MAX_BANNER || rest.includes("<")) return { text: source.slice(0, end) };
  return { text: source.slice(0, tagEnd), slips: { "text-after-document": end - rest.trimStart().length } };
}

function isPadding(code: number): boolean {
  return code === 0 || code === 0x1a || code === 0xfeff || isWhiteSpace(code);
}

/** Rewrites a document with a schema in a draft's namespace. What else changed since then is reported as it is met. */
function cleanDraft(source: string): CleanText {
  if (!/\/(1999|2000\/10)\/XMLSchema/.test(source)) return { text: source };
  const declarations = [...source.matchAll(NAMESPACE_DECLARATION)];
  const prefixes = new Set(declarations.filter((found) => isDraftNamespace(found[3] ?? "")).map((found) => found[2]));
  const schema = [...source.matchAll(/<(?:([\w.-]{1,64}):)?schema[\s/>]/g)].find((found) => prefixes.has(found[1]));
  if (!schema) return { text: source };
  const text = source
    .replace(NAMESPACE_DECLARATION, (declaration, start: string, _prefix, namespace: string) =>
      isDraftNamespace(namespace) ? `${start}"${XS}"`.padEnd(declaration.length) : declaration,
    )
    .replace(/(?<=\s)nullable(?=\s*=\s*["'])/g, "nillable");
  return { text, slips: { "draft-schema": schema.index } };
}

/** Documentation often has them. No tag holds a `<`, so only the last one before each can start its tag. */
function mayHaveNoBreakSpaceInTag(source: string): boolean {
  const markup = new RegExp(MARKUP.source, "sy");
  for (let at = source.indexOf("\xa0"); at >= 0; ) {
    markup.lastIndex = Math.max(source.lastIndexOf("<", at), 0);
    const isTag = source[markup.lastIndex + 1] !== "!";
    if (isTag && markup.test(source) && markup.lastIndex > at) return true;
    const next = source.indexOf("<", at);
    at = next < 0 ? -1 : source.indexOf("\xa0", next);
  }
  return false;
}

/** Values and text keep their no-break spaces. Elsewhere in a tag, one can only stand for a space. */
function cleanTags(source: string): CleanText {
  if (!mayHaveNoBreakSpaceInTag(source)) return { text: source };
  let first: number | undefined;
  const text = source.replace(MARKUP, (markup, tag: string | undefined, start: number) =>
    (tag ?? "").includes("\xa0")
      ? markup.replace(/"[^"]*"|'[^']*'|\xa0/g, (found, offset: number) => {
          if (found !== "\xa0") return found;
          first ??= start + offset;
          return " ";
        })
      : markup,
  );
  return first === undefined ? { text } : { text, slips: { "no-break-space": first } };
}
