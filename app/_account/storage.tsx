import type { ReactNode } from "react";
import { formatMegabytes } from "@/app/_lib/format";
import { cx } from "@/app/_ui/cx";

interface StorageProps {
  readonly usedBytes: number;
  readonly limitBytes?: number | undefined;
}

const NEARLY_FULL = 0.9;

export function StorageUse({ usedBytes, limitBytes }: StorageProps): ReactNode {
  if (!limitBytes) return <p>{formatMegabytes(usedBytes)} used. This server sets no limit.</p>;
  const fraction = Math.min(usedBytes / limitBytes, 1);
  return (
    <>
      <p>
        {formatMegabytes(usedBytes)} of {formatMegabytes(limitBytes)} used.
        {fraction >= NEARLY_FULL && " To make room, export a project and delete it."}
      </p>
      <div aria-hidden className="h-1.5 overflow-hidden rounded-full bg-line">
        <div
          className={cx("h-full rounded-full", fraction >= NEARLY_FULL ? "bg-danger" : "bg-accent")}
          style={{ width: `${usedBytes > 0 ? Math.max(fraction * 100, 1) : 0}%` }}
        />
      </div>
    </>
  );
}
