const SECTION = /<(?:!--|!\[CDATA\[|\?)/g;
const TAG = /<[^"'<>]*(?:(?:"[^"<]*"|'[^'<]*')[^"'<>]*)*>/y;

/** How much of a text, which starts between two constructs, ends with whole markup. */
export function wholeLength(text: string): number {
  let safe = 0;
  SECTION.lastIndex = 0;
  for (let start = SECTION.exec(text); start; start = SECTION.exec(text)) {
    const terminator = start[0] === "<?" ? "?>" : start[0] === "<!--" ? "-->" : "]]>";
    const end = text.indexOf(terminator, SECTION.lastIndex);
    if (end < 0) return start.index;
    safe = SECTION.lastIndex = end + terminator.length;
  }
  const last = text.lastIndexOf("<");
  if (last < safe) return safe;
  TAG.lastIndex = last;
  return TAG.test(text) ? TAG.lastIndex : last;
}
