import { languages } from "monaco-editor/editor.js";

/** Colours and brackets alone: the pages know the contract, and mark the problems. */
export function registerJson(): void {
  languages.register({ id: "json" });
  languages.setLanguageConfiguration("json", {
    brackets: [
      ["{", "}"],
      ["[", "]"],
    ],
    autoClosingPairs: ["{}", "[]", '""'].map(([open = "", close = ""]) => ({ open, close, notIn: ["string"] })),
  });
  languages.setMonarchTokensProvider("json", {
    tokenizer: {
      root: [
        [/"(?:[^"\\]|\\.)*"(?=\s*:)/, "key"],
        [/"(?:[^"\\]|\\.)*"?/, "string"],
        [/-?\d[\d.eE+-]*|true|false|null/, "number"],
      ],
    },
  });
}
