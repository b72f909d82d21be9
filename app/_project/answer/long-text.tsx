import { ChevronLeft, ChevronRight, Download } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { Button, IconButton } from "@/app/_ui/button";
import { CodeView } from "@/app/_ui/code/code-view";
import type { Language } from "@/app/_ui/code/types";
import { CopyButton } from "@/app/_ui/copy-button";
import { saveFile } from "./files";

const PART_LENGTH = 400_000;
const LINE_LENGTH = 2000;

/** Text of any length, in parts that a browser paints at once. */
export function LongText({ label, text, language }: { label: string; text: string; language: Language }): ReactNode {
  const [part, pager] = usePager(text.length / PART_LENGTH, "Part");
  const shown = useMemo(() => {
    const edge = (index: number): number => {
      const at = index * PART_LENGTH;
      return index === 0 ? 0 : at + text.slice(at, at + LINE_LENGTH).indexOf("\n") + 1;
    };
    const lines = text.slice(edge(part), edge(part + 1)).split("\n");
    return lines
      .flatMap((line) => (line.length > LINE_LENGTH ? line.match(new RegExp(`.{1,${LINE_LENGTH}}`, "gsu")) : line))
      .join("\n");
  }, [text, part]);
  return (
    <>
      <CodeView key={part} label={label} value={shown} language={language} />
      {pager}
    </>
  );
}

/** Which of `pages` shows, from 0, and the strip that turns them. */
export function usePager(pages: number, noun: string): [number, ReactNode] {
  const [wanted, setPage] = useState(0);
  const count = Math.max(1, Math.ceil(pages));
  const page = Math.min(wanted, count - 1);
  return [
    page,
    count > 1 && (
      <div
        key="pager"
        className="flex shrink-0 items-center justify-center gap-2 border-t text-xs text-muted tabular-nums"
      >
        <IconButton
          icon={ChevronLeft}
          label={`Previous ${noun.toLowerCase()}`}
          onClick={() => setPage((page + count - 1) % count)}
        />
        <span role="status">
          {noun} {page + 1} of {count}
        </span>
        <IconButton
          icon={ChevronRight}
          label={`Next ${noun.toLowerCase()}`}
          onClick={() => setPage((page + 1) % count)}
        />
      </div>
    ),
  ];
}

interface FooterProps {
  readonly what: string;
  readonly text: () => string;
  readonly file: () => File;
  readonly children: ReactNode;
}

export function Footer({ what, text, file, children }: FooterProps): ReactNode {
  return (
    <div className="flex min-h-9 shrink-0 flex-wrap items-center border-t px-1.5">
      <div className="mr-auto">{children}</div>
      <CopyButton text={text} what={what} />
      <Button variant="ghost" size="sm" icon={Download} onClick={() => saveFile(file())}>
        Download<span className="sr-only"> {what}</span>
      </Button>
    </div>
  );
}
