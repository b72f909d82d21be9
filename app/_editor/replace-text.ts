import { type editor, Range } from "monaco-editor/editor.js";

/** Replaces only the part that differs, so that the cursor, the scroll position and undo survive. */
export function replaceText(model: editor.ITextModel, text: string): void {
  const before = model.getValue();
  const after = text.replace(/\r\n?|\n/g, model.getEOL());
  if (before === after) return;
  const shared = Math.min(before.length, after.length);
  let start = 0;
  while (start < shared && before[start] === after[start]) start++;
  let end = 0;
  while (end < shared - start && before.at(-1 - end) === after.at(-1 - end)) end++;
  // An edit cannot split a line end or a surrogate pair.
  if (/[\r\ud800-\udbff]/.test(before[start - 1] ?? "")) start--;
  if (end > 0 && /[\n\udc00-\udfff]/.test(before.at(-end) ?? "")) end--;
  const range = Range.fromPositions(model.getPositionAt(start), model.getPositionAt(before.length - end));
  model.pushStackElement();
  model.pushEditOperations(null, [{ range, text: after.slice(start, after.length - end) }], () => null);
  model.pushStackElement();
}
