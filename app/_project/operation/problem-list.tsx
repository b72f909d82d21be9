import type { ReactNode } from "react";
import { ToneIcon } from "@/app/_ui/notice";
import type { Problem } from "./draft/problems";

interface ProblemListProps {
  readonly problems: readonly Problem[];
  /** Places are given as lines, not as paths. */
  readonly lines: boolean;
  readonly onReveal: (problem: Problem) => void;
}

/** Under an editor: a way to each of its problems. */
export function ProblemList({ problems, lines, onReveal }: ProblemListProps): ReactNode {
  if (problems.length === 0) return null;
  return (
    <ul aria-label="Problems of the request" className="max-h-28 shrink-0 overflow-y-auto border-t text-xs">
      {[...problems.entries()].map(([position, problem]) => (
        <li key={position}>
          <button
            type="button"
            className="ring-inside flex w-full items-start gap-2 px-3 py-1 text-left hover:bg-hover"
            onClick={() => onReveal({ ...problem })}
          >
            <ToneIcon tone="error" />
            <span className="wrap-anywhere min-w-0 flex-1 pt-0.5">{problem.message}</span>
            <span className="max-w-[40%] truncate pt-0.5 font-mono text-muted">
              {lines ? `line ${problem.line}` : problem.path}
            </span>
          </button>
        </li>
      ))}
    </ul>
  );
}
