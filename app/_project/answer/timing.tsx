import type { ReactNode } from "react";
import { formatBytes, formatDuration } from "@/app/_lib/format";
import type { CallView } from "@/lib/server/api/calls";

/** Where the time of a call went, as Soapstone's server saw it. */
export function Timing({ answer: { durationMs = 0, timings, request, response } }: { answer: CallView }): ReactNode {
  const phases: [string, number][] = timings
    ? [
        ["Connect", timings.connectMs],
        ["TLS", timings.tlsMs],
        ["Send and wait", timings.waitMs],
        ["Download", timings.downloadMs],
      ]
    : [];
  const starts = phases.map((_, index) => phases.slice(0, index).reduce((sum, [, time]) => sum + time, 0));
  const share = (time: number): string => `${Math.min(100, (100 * time) / (durationMs || 1))}%`;
  return (
    <div className="space-y-3 p-4">
      <dl className="space-y-2">
        {[...phases, ["Total", durationMs] as const].map(([name, time], index) => (
          <div key={name} className="flex items-center gap-3">
            <dt className="w-28 shrink-0 text-muted">{name}</dt>
            <dd className="flex flex-1 items-center gap-3">
              <span className="h-2 flex-1 overflow-hidden rounded-full bg-hover">
                <span
                  className="block h-full rounded-full bg-accent"
                  style={{ marginLeft: share(starts[index] ?? 0), width: share(time) }}
                />
              </span>
              <span className="w-16 text-right tabular-nums">{formatDuration(time)}</span>
            </dd>
          </div>
        ))}
      </dl>
      <p className="text-xs text-muted">
        Between Soapstone's server and the service. {formatBytes(request?.size ?? 0)} out and{" "}
        {formatBytes(response?.size ?? 0)} back, before any compression.
      </p>
    </div>
  );
}
