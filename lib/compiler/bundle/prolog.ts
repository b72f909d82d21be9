/** A browser's banner or a saved HTTP header is shorter. A longer text is prose that happens to quote XML. */
const MAX_BANNER = 1000;
const PADDING = new Set(["\0", "\x1a", "\ufeff", " ", "\t", "\r", "\n"]);

export interface CleanText {
  readonly text: string;
  /** Where stray text stood before the root element. */
  readonly bannerOffset?: number;
}

/**
 * Blanks what copying and saving put around a document: a banner, a declaration that is no longer first, padding at the
 * end. Lines and columns stay as they were.
 */
export function cleanProlog(source: string): CleanText {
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
  let end = source.length;
  while (PADDING.has(source.charAt(end - 1))) end--;
  const text = prolog + source.slice(prolog.length, end);
  return bannerOffset === undefined ? { text } : { text, bannerOffset };
}
