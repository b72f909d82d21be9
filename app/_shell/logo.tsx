import type { ReactNode } from "react";

export function Logo({ className = "size-6" }: { className?: string }): ReactNode {
  return (
    <svg aria-hidden="true" viewBox="0 0 32 32" className={className}>
      <path
        d="M11 3.5 23 2.5q3 0 4 3l3.5 13q.5 3-1.5 5l-6 5q-2 1.5-4.5 1.2L7 28q-3-.5-4-3.5L1.3 15q-.3-2.5 1.2-4.3L7 5.5q1.6-1.8 4-2Z"
        className="fill-accent"
      />
      <path
        d="m13 11-5 5 5 5m6-10 5 5-5 5"
        strokeWidth="2.6"
        strokeLinecap="round"
        strokeLinejoin="round"
        className="fill-none stroke-on-accent"
      />
    </svg>
  );
}
