"use client";

import { useVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, useEffect, useMemo, useRef } from "react";
import { cx } from "../cx";
import { highlight, type Token, type TokenKind } from "./highlight";
import type { CodeProps, Marker } from "./types";

const LINE_HEIGHT = 20;
const PADDING = 8;
/** Up to this many lines, all are in the page, so that a selection can span them. */
const PAINTED_WHOLE = 300;

const COLOURS: Readonly<Record<TokenKind, string | undefined>> = {
  plain: undefined,
  keyword: "text-code-keyword",
  name: "text-code-name",
  string: "text-code-string",
  literal: "text-code-literal",
  comment: "text-code-comment",
};

const MARKED = {
  error: { row: "bg-danger-wash", number: "text-danger", wave: "decoration-danger" },
  warning: { row: "bg-warning-wash", number: "text-warning", wave: "decoration-warning" },
};

export function Tokens({ tokens }: { tokens: readonly Token[] }): ReactNode {
  return tokens.map(({ kind, text, offset }) => (
    <span key={offset} className={COLOURS[kind]}>
      {text}
    </span>
  ));
}

/** Paints the lines that are in sight. An editor lays its text area over them as `overlay`. */
export function CodeLines(props: CodeProps & { overlay?: ReactNode }): ReactNode {
  const { label, value, language, markers, reveal, overlay } = props;
  const scroller = useRef<HTMLElement>(null);
  const code = useMemo(() => highlight(value, language), [value, language]);
  const markerAt = useMemo(() => new Map(markers?.toReversed().map((marker) => [marker.line, marker])), [markers]);
  const rows = useVirtualizer({
    count: code.lines.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => LINE_HEIGHT,
    paddingStart: PADDING,
    paddingEnd: PADDING * 3,
    overscan: !overlay && code.lines.length <= PAINTED_WHOLE ? PAINTED_WHOLE : 60,
    useFlushSync: false,
  });
  useEffect(() => {
    const box = scroller.current;
    if (reveal && box) box.scrollTop = reveal.line * LINE_HEIGHT - box.clientHeight / 3;
  }, [reveal]);

  const gutter = `${Math.max(2, String(code.lines.length).length) + 4}ch`;
  return (
    <section
      ref={scroller}
      aria-label={overlay ? undefined : label}
      tabIndex={overlay ? -1 : 0}
      className="ring-inside relative min-h-0 flex-1 basis-0 overflow-auto font-mono text-code [tab-size:2] has-focus-visible:shadow-[inset_2px_0_var(--color-accent)]"
    >
      <div
        className="relative min-h-full min-w-full"
        style={{ height: rows.getTotalSize(), width: `calc(${gutter} + ${code.widest + 4}ch)` }}
      >
        <div aria-hidden={overlay ? true : undefined} style={{ paddingTop: rows.getVirtualItems()[0]?.start }}>
          {rows.getVirtualItems().map(({ index }) => {
            const marker = markerAt.get(index + 1);
            const look = marker && MARKED[marker.severity];
            const revealed = !overlay && reveal?.line === index + 1;
            return (
              <div
                key={index}
                data-line={index + 1}
                data-marker={marker?.severity}
                aria-current={revealed ? "location" : undefined}
                title={marker?.message}
                className={cx("flex h-[20px] whitespace-pre", look?.row ?? (revealed && "bg-accent-wash"))}
              >
                <span
                  aria-hidden
                  data-number={index + 1}
                  style={{ width: gutter }}
                  className={cx(
                    "shrink-0 pr-[2ch] text-right before:content-[attr(data-number)]",
                    look?.number ?? "text-code-comment",
                  )}
                />
                <span className="relative">
                  <Tokens tokens={code.tokens(index)} />
                  {marker && <Underline marker={marker} line={code.lines[index] ?? ""} />}
                </span>
              </div>
            );
          })}
        </div>
        {overlay && (
          <div className="absolute inset-0" style={{ left: gutter, top: PADDING }}>
            {overlay}
          </div>
        )}
      </div>
    </section>
  );
}

/** A wave under the word at the marker's column. */
function Underline({ marker, line }: { marker: Marker; line: string }): ReactNode {
  const start = marker.column === undefined ? line.search(/\S|$/) : marker.column - 1;
  const word = /^.[^\s>]*>?/.exec(line.slice(start))?.[0] ?? " ";
  return (
    <span aria-hidden className="pointer-events-none absolute top-0 left-0 select-none text-transparent">
      {line.slice(0, start)}
      <span className={cx("underline decoration-wavy underline-offset-4", MARKED[marker.severity].wave)}>{word}</span>
    </span>
  );
}
