import { SquareTerminal } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { Badge, type Tone } from "@/app/_ui/badge";
import type { Place } from "@/app/_ui/code/types";
import { CopyButton } from "@/app/_ui/copy-button";
import { cx } from "@/app/_ui/cx";
import { EmptyState } from "@/app/_ui/states";
import { Toolbar } from "@/app/_ui/toolbar";
import { EnvironmentPicker } from "../keep/environment-picker";
import type { OutputEntry, Run } from "./use-run";

const STATUSES: Readonly<Record<Exclude<Run["status"], "idle">, readonly [string, Tone]>> = {
  running: ["Running…", "neutral"],
  finished: ["Finished", "success"],
  failed: ["Failed", "error"],
  stopped: ["Stopped", "warning"],
};

const LEVELS: Readonly<Record<OutputEntry["level"], string>> = {
  log: "",
  call: "bg-canvas text-muted",
  warn: "bg-warning-wash text-warning",
  error: "bg-danger-wash text-danger",
};

export function OutputPane({ run, onReveal }: { run: Run; onReveal: (place: Place) => void }): ReactNode {
  const { status, output } = run;
  const scroller = useRef<HTMLDivElement>(null);
  const follows = useRef(true);
  useEffect(() => {
    if (output.length === 0) follows.current = true;
    if (follows.current) scroller.current?.lastElementChild?.scrollIntoView({ block: "nearest" });
  }, [output]);

  return (
    <>
      <Toolbar
        actions={
          <>
            {output.length > 0 && <CopyButton text={output.map(({ text }) => text).join("\n")} what="the output" />}
            <EnvironmentPicker />
          </>
        }
      >
        <h2 className="font-medium">Output</h2>
        <span role="status">
          {status !== "idle" && <Badge tone={STATUSES[status][1]}>{STATUSES[status][0]}</Badge>}
        </span>
      </Toolbar>
      {status === "idle" ? (
        <EmptyState icon={SquareTerminal} title="Nothing has run yet">
          A script runs only when you press Run, in a sandbox in this browser. Its calls are real, so read someone
          else's script first.
        </EmptyState>
      ) : (
        <div
          ref={scroller}
          role="log"
          aria-label="Output"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
          tabIndex={0}
          onScroll={({ currentTarget: box }) => {
            follows.current = box.scrollHeight - box.scrollTop - box.clientHeight < 40;
          }}
          className="ring-inside min-h-0 flex-1 basis-0 overflow-y-auto font-mono text-code"
        >
          {output.map(({ id, level, text, line }) => (
            <div key={id} className={cx("flex items-start gap-3 border-b px-4 py-1", LEVELS[level])}>
              <pre className="wrap-anywhere min-h-lh min-w-0 flex-1 whitespace-pre-wrap">{text}</pre>
              {line !== undefined && (
                <button type="button" className="link text-xs leading-5" onClick={() => onReveal({ line })}>
                  line {line}
                </button>
              )}
            </div>
          ))}
          {output.length === 0 && status === "finished" && (
            <p className="p-4 font-sans text-muted">The script printed nothing. Show a value with console.log.</p>
          )}
        </div>
      )}
    </>
  );
}
