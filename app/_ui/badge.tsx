import type { ComponentProps, ReactNode } from "react";
import { cx } from "./cx";

export const TONES = {
  neutral: "bg-hover text-muted",
  success: "bg-accent-wash text-accent",
  warning: "bg-warning-wash text-warning",
  error: "bg-danger-wash text-danger",
};

export type Tone = keyof typeof TONES;

export function Badge({ tone = "neutral", className, ...props }: ComponentProps<"span"> & { tone?: Tone }): ReactNode {
  const shape = "inline-flex h-5 shrink-0 items-center gap-1 whitespace-nowrap rounded px-1.5 text-xs font-medium";
  return <span className={cx(shape, TONES[tone], className)} {...props} />;
}

export function Kbd({ children }: { children: ReactNode }): ReactNode {
  return <kbd className="rounded border bg-raised px-1 font-sans text-xs text-muted">{children}</kbd>;
}
