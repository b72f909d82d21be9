"use client";

import { type ReactNode, useRef } from "react";
import { CodeLines } from "./code-lines";
import { useEditorModule } from "./load-editor";
import { type EditorProps, type Handover, MonacoEditor } from "./monaco-editor";
import { PlainEditor } from "./plain-editor";

/** Code with markers, in Monaco once that has loaded. It fills a flex column. */
export function CodeEditor(props: EditorProps): ReactNode {
  const module = useEditorModule();
  const handover = useRef<Handover>(undefined);
  if (module) return <MonacoEditor {...props} module={module} handover={handover} />;

  const { onChange, other, language } = props;
  return (
    <div
      data-editor={module === null ? "plain" : "loading"}
      className="flex min-h-0 flex-1 flex-col divide-y"
      onSelect={({ target }) => {
        if (!(target instanceof HTMLTextAreaElement)) return;
        const lines = target.value.slice(0, target.selectionStart).split("\n");
        handover.current = { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
        props.onCursor?.(handover.current);
      }}
      onBlurCapture={({ relatedTarget }) => {
        if (relatedTarget) handover.current = undefined;
      }}
    >
      {other && <CodeLines {...other} language={language} />}
      {onChange ? <PlainEditor {...props} onChange={onChange} /> : <CodeLines {...props} />}
    </div>
  );
}
