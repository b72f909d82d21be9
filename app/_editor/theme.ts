import { editor } from "monaco-editor/editor.js";

/** Monaco's kinds of token, by our colour. Its base themes have rules for the longer names, so those are repeated. */
const TOKENS: Readonly<Record<string, readonly string[]>> = {
  ink: ["", "identifier", "delimiter", "delimiter.xml"],
  "code-keyword": ["keyword", "metatag", "metatag.xml", "attribute.name", "attribute.name.xml"],
  "code-name": ["type", "key", "tag", "tag.xml"],
  "code-string": ["string", "attribute.value", "attribute.value.xml"],
  "code-literal": ["number", "number.hex", "regexp", "string.escape"],
  "code-comment": ["comment"],
};

/** Monaco's colours, by ours. Two hex digits after a slash are the opacity. */
const COLOURS: Readonly<Record<string, readonly string[]>> = {
  panel: ["editor.background", "editorGutter.background"],
  raised: ["editorWidget.background", "input.background", "menu.background"],
  ink: [
    "foreground",
    "editor.foreground",
    "editorCursor.foreground",
    "editorLineNumber.activeForeground",
    "input.foreground",
    "menu.foreground",
    "menu.selectionForeground",
    "list.activeSelectionForeground",
    "editorSuggestWidget.selectedForeground",
    "editorSuggestWidget.selectedIconForeground",
  ],
  "code-comment": ["editorLineNumber.foreground", "editorLineNumber.dimmedForeground", "editor.placeholder.foreground"],
  line: ["editorWidget.border", "editorIndentGuide.background1", "menu.separatorBackground"],
  edge: ["input.border", "editorIndentGuide.activeBackground1", "editorBracketMatch.border"],
  "edge/55": ["scrollbarSlider.background"],
  "hover/66": ["editor.lineHighlightBackground", "list.hoverBackground"],
  accent: [
    "focusBorder",
    "textLink.foreground",
    "editorLink.activeForeground",
    "list.highlightForeground",
    "list.focusHighlightForeground",
  ],
  "accent/40": ["editor.selectionBackground"],
  "accent/22": ["editor.inactiveSelectionBackground", "diffEditor.insertedTextBackground"],
  "accent/14": ["diffEditor.insertedLineBackground"],
  "accent-wash": [
    "list.activeSelectionBackground",
    "editorSuggestWidget.selectedBackground",
    "menu.selectionBackground",
  ],
  danger: ["editorError.foreground"],
  "danger/22": ["diffEditor.removedTextBackground"],
  "danger/14": ["diffEditor.removedLineBackground"],
  warning: ["editorWarning.foreground"],
};

/** Makes Monaco's theme from the page's tokens, now and whenever light and dark change places. */
export function followTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const apply = (): void => {
    const chosen = document.documentElement.dataset.theme;
    const dark = chosen === "dark" || (chosen !== "light" && system.matches);
    editor.defineTheme("soapstone", {
      base: dark ? "vs-dark" : "vs",
      inherit: true,
      rules: resolved(TOKENS).map(([token, foreground]) => ({ token, foreground })),
      colors: Object.fromEntries(resolved(COLOURS)),
    });
    editor.setTheme("soapstone");
  };
  apply();
  system.addEventListener("change", apply);
  new MutationObserver(apply).observe(document.documentElement, { attributeFilter: ["data-theme"] });
}

function resolved(table: Readonly<Record<string, readonly string[]>>): [string, string][] {
  return Object.entries(table).flatMap(([colour, names]) => {
    const [token, opacity = ""] = colour.split("/");
    const probe = document.body.appendChild(document.createElement("span"));
    probe.style.color = `var(--color-${token})`;
    const channels = getComputedStyle(probe).color.match(/\d+/g) ?? [];
    probe.remove();
    const hex = channels.slice(0, 3).map((channel) => Number(channel).toString(16).padStart(2, "0"));
    return names.map((name): [string, string] => [name, `#${hex.join("")}${opacity}`]);
  });
}
