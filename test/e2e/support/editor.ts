import type { Page } from "@playwright/test";

/** Waits until the editor is the one that stays: Monaco, or on a phone the plain one. */
async function settled(page: Page, label: string) {
  const input = page.getByRole("textbox", { name: label });
  const frame = page.locator("[data-editor=ready], [data-editor=plain]").filter({ has: input });
  return { input, isPlain: (await frame.getAttribute("data-editor")) === "plain" };
}

/** Replaces an editor's text by pasting, which closes no brackets and indents no lines. */
export async function setCode(page: Page, label: string, text: string) {
  const { input, isPlain } = await settled(page, label);
  if (isPlain) return input.fill(text);
  await input.press("ControlOrMeta+a");
  if (text === "") return input.press("Delete");
  await input.evaluate((element, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

/** An editor's whole text. Only the lines in sight are in the page. */
export async function codeValue(page: Page, label: string): Promise<string> {
  const { input, isPlain } = await settled(page, label);
  if (isPlain) return input.inputValue();
  return input.evaluate(async (element, url) => {
    const { editor } = await import(url);
    return editor
      .getEditors()
      .find((view) => view.getDomNode()?.contains(element))
      .getValue();
  }, "/editor/main.js");
}

/** Puts the cursor on the first occurrence of `text`, and gives the point on the screen where it is. */
export async function placeCursor(page: Page, label: string, text: string): Promise<{ x: number; y: number }> {
  const { input } = await settled(page, label);
  return input.evaluate(
    async (element, [url, wanted]) => {
      const { editor } = await import(url);
      const view = editor.getEditors().find((candidate) => candidate.getDomNode()?.contains(element));
      const position = view.getModel().getPositionAt(view.getValue().indexOf(wanted) + 1);
      view.setPosition(position);
      view.revealPositionInCenter(position, editor.ScrollType.Immediate);
      view.focus();
      view.render();
      const box = view.getDomNode().getBoundingClientRect();
      const { left, top } = view.getScrolledVisiblePosition(position);
      return { x: box.left + left + 2, y: box.top + top + 10 };
    },
    ["/editor/main.js", text],
  );
}
