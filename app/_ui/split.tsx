"use client";

import { type CSSProperties, type KeyboardEvent, type PointerEvent, type ReactNode, useRef } from "react";
import { useStored } from "@/app/_lib/use-stored";
import { cx } from "./cx";

interface SplitProps {
  /** Names the divider, and the size that this browser remembers for it. */
  readonly name: string;
  /** The first pane's share of the width, in percent. */
  readonly initial: number;
  readonly first: ReactNode;
  readonly second: ReactNode;
  /** On a narrow screen: one pane above the other, or only one of them. */
  readonly narrow?: "stack" | "first" | "second";
}

const MIN = 12;
const MAX = 80;
const STEPS: Readonly<Record<string, number>> = { ArrowLeft: -2, ArrowRight: 2, Home: -100, End: 100 };

/** Two panes side by side, with a divider that moves by pointer or arrow keys. Enter puts it back. */
export function Split({ name, initial, first, second, narrow = "stack" }: SplitProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const [stored, store] = useStored("local", `split:${name}`);
  const size = Number(stored) || initial;
  const resize = (percent: number): void => store(Math.min(MAX, Math.max(MIN, percent)).toFixed(1));

  function drag(event: PointerEvent): void {
    const box = frame.current?.getBoundingClientRect();
    if (box && event.currentTarget.hasPointerCapture(event.pointerId)) {
      resize(((event.clientX - box.left) / box.width) * 100);
    }
  }

  function step(event: KeyboardEvent): void {
    if (event.key === "Enter") store(undefined);
    const change = STEPS[event.key];
    if (change === undefined) return;
    event.preventDefault();
    resize(size + change);
  }

  const pane = cx("flex min-h-0 min-w-0 flex-1 flex-col", narrow === "stack" && "max-md:min-h-80");
  return (
    <div
      ref={frame}
      style={{ "--size": `${size}%` } as CSSProperties}
      className={cx("flex min-h-0 min-w-0 flex-1 max-md:flex-col", narrow === "stack" && "max-md:overflow-y-auto")}
    >
      <div className={cx(pane, "md:w-(--size) md:flex-none", narrow === "second" && "max-md:hidden")}>{first}</div>
      {/* biome-ignore lint/a11y/useSemanticElements: an <hr> cannot hold the wider grip */}
      <div
        role="separator"
        tabIndex={0}
        aria-label={`Resize ${name}`}
        aria-orientation="vertical"
        aria-valuenow={Math.round(size)}
        aria-valuemin={MIN}
        aria-valuemax={MAX}
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={drag}
        onDoubleClick={() => store(undefined)}
        onKeyDown={step}
        className="relative z-10 w-px shrink-0 cursor-col-resize touch-none select-none bg-line after:absolute after:-inset-x-1 after:inset-y-0 hover:bg-accent max-md:hidden"
      />
      <div className={cx(pane, narrow === "first" && "max-md:hidden", narrow === "stack" && "max-md:border-t")}>
        {second}
      </div>
    </div>
  );
}
