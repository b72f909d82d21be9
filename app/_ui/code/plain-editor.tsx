"use client";

import { type KeyboardEvent, type ReactNode, useEffect, useRef } from "react";
import { CodeLines } from "./code-lines";
import type { CodeProps } from "./types";

interface PlainEditorProps extends CodeProps {
  readonly onChange: (value: string) => void;
  readonly placeholder?: string | undefined;
}

/** A text area over highlighted lines: the editor on a phone, and until Monaco has loaded. */
export function PlainEditor({ onChange, placeholder, ...code }: PlainEditorProps): ReactNode {
  const area = useRef<HTMLTextAreaElement>(null);
  const { label, value, markers, reveal } = code;
  useEffect(() => {
    const element = area.current;
    if (!reveal || !element) return;
    const before = element.value.split("\n", reveal.line - 1);
    const offset = before.reduce((sum, line) => sum + line.length + 1, (reveal.column ?? 1) - 1);
    element.setSelectionRange(offset, offset);
    element.focus({ preventScroll: true });
  }, [reveal]);

  return (
    <CodeLines
      {...code}
      overlay={
        <textarea
          ref={area}
          aria-label={label}
          aria-invalid={markers?.some((marker) => marker.severity === "error")}
          value={value}
          placeholder={placeholder}
          wrap="off"
          spellCheck={false}
          autoCapitalize="off"
          autoCorrect="off"
          onChange={(event) => onChange(event.target.value)}
          onKeyDown={keepIndent}
          className="block size-full resize-none overflow-hidden whitespace-pre text-transparent caret-ink outline-none"
        />
      }
    />
  );
}

function keepIndent(event: KeyboardEvent<HTMLTextAreaElement>): void {
  if (event.key !== "Enter" || event.ctrlKey || event.metaKey || event.nativeEvent.isComposing) return;
  const { value, selectionStart } = event.currentTarget;
  const line = value.slice(value.lastIndexOf("\n", selectionStart - 1) + 1, selectionStart);
  // The one way to insert text that keeps the browser's undo history.
  if (document.execCommand("insertText", false, `\n${/^[ \t]*/.exec(line)?.[0] ?? ""}`)) event.preventDefault();
}
