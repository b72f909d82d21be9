"use client";

import type { ReactNode } from "react";
import { formatAge } from "@/app/_lib/format";

/** How long ago an ISO date was. */
export function Age({ date }: { date: string }): ReactNode {
  return (
    <time dateTime={date} title={date} suppressHydrationWarning>
      {formatAge(date, Date.now())}
    </time>
  );
}
