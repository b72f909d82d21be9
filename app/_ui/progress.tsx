import type { ReactNode } from "react";
import { cx } from "./cx";

/** Without `fraction` (0 to 1), the work has no known end. */
export function Progress({ label, fraction }: { label: string; fraction?: number | undefined }): ReactNode {
  const percent = fraction === undefined ? undefined : Math.round(fraction * 100);
  return (
    <div className="w-full space-y-2">
      <p role="status" className="flex justify-between gap-4 font-medium">
        {label}
        {percent !== undefined && <span className="text-muted tabular-nums">{percent}%</span>}
      </p>
      <div
        role="progressbar"
        aria-label={label}
        aria-valuenow={percent}
        className="h-1.5 overflow-hidden rounded-full bg-hover"
      >
        <div
          className={cx("h-full rounded-full bg-accent transition-[width]", percent === undefined && "animate-sweep")}
          style={{ width: `${percent ?? 33}%` }}
        />
      </div>
    </div>
  );
}
