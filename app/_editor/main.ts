// The entry of public/editor/main.js. Pages import only types from this folder, and load the rest with `loadEditor`.
import "./features.js";
import { editor, KeyCode, KeyMod } from "monaco-editor/editor.js";
import { registerJson } from "./json";
import { followTheme } from "./theme";
import { registerProviders } from "./typescript/providers";

export { mount } from "./mount";
export { openWorkspace } from "./typescript/workspace";
export { editor };

globalThis.MonacoEnvironment = {
  getWorker: () => new Worker(new URL("editor.worker.js", import.meta.url), { type: "module" }),
};

followTheme();
registerJson();
registerProviders();
// These belong to the page: send or run, and the command palette.
editor.addKeybindingRules(
  [KeyCode.Enter, KeyCode.KeyK].map((key) => ({ keybinding: KeyMod.CtrlCmd | key, command: null })),
);
