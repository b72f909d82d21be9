import { editor, KeyCode, KeyMod, MarkerSeverity, Range, Uri } from "monaco-editor/editor.js";
import type { Language, Marker, Place } from "../_ui/code/types";
import { replaceText } from "./replace-text";

export interface MountOptions {
  readonly label: string;
  readonly value: string;
  readonly language: Language;
  readonly readOnly: boolean;
  readonly placeholder: string | undefined;
  /** Of a TypeScript module in the open workspace. */
  readonly path: string | undefined;
  /** A text to show beside this one, with the differences marked. */
  readonly other: { readonly label: string; readonly value: string } | undefined;
  /** Tab indents, until Escape is pressed. Otherwise it leaves the editor. */
  readonly indents: boolean;
  /** In the context menu and on Alt+Enter. */
  readonly jumpLabel: string | undefined;
  onJump(): void;
  onChange(value: string): void;
  onCursor(place: Place): void;
}

export interface MountedEditor {
  setValue(value: string): void;
  setMarkers(markers: readonly Marker[]): void;
  reveal(place: Place, focus: boolean): void;
  focus(): void;
  find(): void;
  dispose(): void;
}

const LOOK: editor.IStandaloneEditorConstructionOptions = {
  automaticLayout: true,
  fontSize: 12.5,
  lineHeight: 20,
  padding: { top: 8, bottom: 24 },
  lineNumbersMinChars: 4,
  minimap: { enabled: false },
  overviewRulerBorder: false,
  scrollBeyondLastLine: false,
  scrollbar: { useShadows: false, verticalScrollbarSize: 10, horizontalScrollbarSize: 10 },
  fixedOverflowWidgets: true,
  renderLineHighlightOnlyWhenFocus: true,
  renderValidationDecorations: "on",
  wordBasedSuggestions: "off",
  // A text area is what assistive technology and the page's shortcuts know as a place to type.
  editContext: false,
};

export function mount(host: HTMLElement, options: MountOptions): MountedEditor {
  const { label, value, language, readOnly, placeholder = "", path, other, indents, jumpLabel } = options;
  const uri = path === undefined ? undefined : Uri.file(path);
  if (uri) editor.getModel(uri)?.dispose();
  const model = createModel(value, language, uri);
  const original = other && createModel(other.value, language);
  const { fontFamily } = getComputedStyle(host);
  const settings = { ...LOOK, fontFamily, readOnly, placeholder, tabFocusMode: !indents, links: uri !== undefined };
  const diff = original && editor.createDiffEditor(host, { ...settings, renderSideBySideInlineBreakpoint: 0 });
  // Monaco disposes one that it made itself a tick too late: a comparison still under way would miss the texts.
  const comparison = original && diff?.createViewModel({ original, modified: model });
  if (comparison) diff?.setModel(comparison);
  diff?.revealFirstDiff();
  const view = diff?.getModifiedEditor() ?? editor.create(host, { ...settings, model, ariaLabel: label });
  if (diff && other) {
    keepLabel(diff.getOriginalEditor(), other.label);
    keepLabel(view, label);
  }
  // A script shares its width with the output.
  if (uri && !readOnly) view.updateOptions({ wordWrap: "on", wrappingIndent: "indent", links: false });
  void document.fonts.ready.then(editor.remeasureFonts);

  let isOwnEdit = false;
  const marked = view.createDecorationsCollection();
  const revealed = view.createDecorationsCollection();
  model.onDidChangeContent(() => {
    revealed.clear();
    if (!isOwnEdit) options.onChange(model.getValue());
  });
  view.onDidChangeCursorPosition(({ position }) =>
    options.onCursor({ line: position.lineNumber, column: position.column }),
  );
  view.onKeyDown(({ keyCode }) => {
    if (keyCode !== KeyCode.Tab && keyCode !== KeyCode.Shift) {
      view.updateOptions({ tabFocusMode: !indents || keyCode === KeyCode.Escape });
    }
  });
  const keybindings = [KeyMod.Alt | KeyCode.Enter];
  const jump = jumpLabel
    ? view.addAction({
        id: "jump",
        label: jumpLabel,
        keybindings,
        contextMenuGroupId: "navigation",
        run: options.onJump,
      })
    : undefined;

  return {
    setValue(next) {
      isOwnEdit = true;
      replaceText(model, next);
      isOwnEdit = false;
    },
    setMarkers(markers) {
      editor.setModelMarkers(
        model,
        "page",
        markers.map((marker) => markerData(model, marker)),
      );
      marked.set(markers.map(({ line, severity }) => wholeLine(line, `marked-${severity}`)));
    },
    reveal({ line, column = 1 }, focus) {
      view.setPosition({ lineNumber: line, column });
      view.revealPositionInCenterIfOutsideViewport({ lineNumber: line, column }, editor.ScrollType.Immediate);
      revealed.set([wholeLine(line, "revealed")]);
      if (focus) view.focus();
    },
    focus: () => view.focus(),
    find() {
      view.focus();
      void view.getAction("actions.find")?.run();
    },
    dispose() {
      diff?.setModel(null);
      for (const part of [jump, comparison, diff ?? view, model, original]) part?.dispose();
    },
  };
}

function createModel(value: string, language: Language, uri?: Uri): editor.ITextModel {
  const model = editor.createModel(value, language === "text" ? "plaintext" : language, uri);
  model.detectIndentation(true, 2);
  model.updateOptions({ bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false } });
  return model;
}

/** A diff editor clears the names of its two sides whenever one of its options changes. */
function keepLabel(side: editor.ICodeEditor, ariaLabel: string): void {
  const restore = (): void => {
    if (side.getOption(editor.EditorOption.ariaLabel) !== ariaLabel) side.updateOptions({ ariaLabel });
  };
  restore();
  side.onDidChangeConfiguration(restore);
}

function wholeLine(line: number, className: string): editor.IModelDeltaDecoration {
  return { range: new Range(line, 1, line, 1), options: { isWholeLine: true, className } };
}

/** Without a length, a marker covers the word at its column. */
function markerData(model: editor.ITextModel, { line, column, length, severity, message }: Marker): editor.IMarkerData {
  const { lineNumber } = model.validatePosition({ lineNumber: line, column: 1 });
  const text = model.getLineContent(lineNumber);
  const start = column ?? text.search(/\S|$/) + 1;
  return {
    message,
    severity: severity === "error" ? MarkerSeverity.Error : MarkerSeverity.Warning,
    startLineNumber: lineNumber,
    endLineNumber: lineNumber,
    startColumn: start,
    endColumn: start + (length ?? /^.[^\s>]*>?/.exec(text.slice(start - 1))?.[0].length ?? 1),
  };
}
