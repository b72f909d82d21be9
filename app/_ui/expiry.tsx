"use client";

import type { ComponentProps, ReactNode } from "react";
import { formatWait } from "@/app/_lib/format";
import { Badge } from "./badge";
import { Select } from "./field";

const HOUR_MS = 3_600_000;
const LIFETIMES = {
  "1 hour": 1,
  "1 day": 24,
  "7 days": 7 * 24,
  "30 days": 30 * 24,
  "90 days": 90 * 24,
  "1 year": 365 * 24,
};

/** Its value is a number of hours, or empty for no end. */
export function LifetimeSelect(props: ComponentProps<"select">): ReactNode {
  return (
    <Select {...props}>
      <option value="">Never expires</option>
      {Object.entries(LIFETIMES).map(([label, hours]) => (
        <option key={label} value={hours}>
          Expires in {label}
        </option>
      ))}
    </Select>
  );
}

export function endOfLifetime(hours: string): string | undefined {
  return hours === "" ? undefined : new Date(Date.now() + Number(hours) * HOUR_MS).toISOString();
}

/** How long until an ISO date: "in 7 days". */
export function Wait({ date }: { date: string }): ReactNode {
  return (
    <time dateTime={date} title={date} suppressHydrationWarning>
      {formatWait(date, Date.now())}
    </time>
  );
}

/** Nothing for what never expires. */
export function ExpiryBadge({ date }: { date: string | undefined }): ReactNode {
  if (date === undefined) return null;
  if (Date.parse(date) <= Date.now()) return <Badge tone="error">Expired</Badge>;
  return (
    <Badge>
      <span>
        Expires <Wait date={date} />
      </span>
    </Badge>
  );
}
