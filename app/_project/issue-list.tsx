import type { ReactNode } from "react";
import { formatNumber } from "@/app/_lib/format";
import type { Place } from "@/app/_ui/code/types";
import { ToneIcon } from "@/app/_ui/notice";
import type { IssueView } from "@/lib/server/api/views";

interface IssueListProps {
  readonly issues: readonly (Pick<IssueView, "path" | "message"> & Partial<Place>)[];
  readonly tone?: "error" | "warning";
  /** Makes each issue that has a line a way to it. */
  readonly onReveal?: (place: Place) => void;
}

const MOST_SHOWN = 500;
const ROW = "ring-inside flex w-full gap-2.5 px-4 py-2 text-left";

/** What is wrong with a message or a document. */
export function IssueList({ issues, tone = "error", onReveal }: IssueListProps): ReactNode {
  return (
    <ul aria-label={tone === "error" ? "Problems" : "Warnings"} className="divide-y">
      {[...issues.slice(0, MOST_SHOWN).entries()].map(([position, { message, path, line, column }]) => {
        const content = (
          <>
            <ToneIcon tone={tone} />
            <span className="wrap-anywhere min-w-0 flex-1">
              {message}
              <span className="block font-mono text-xs text-muted">{path}</span>
            </span>
            {line !== undefined && <span className="shrink-0 pt-0.5 text-xs text-muted tabular-nums">line {line}</span>}
          </>
        );
        return (
          <li key={position}>
            {onReveal && line !== undefined ? (
              <button type="button" className={`${ROW} hover:bg-hover`} onClick={() => onReveal({ line, column })}>
                {content}
              </button>
            ) : (
              <div className={ROW}>{content}</div>
            )}
          </li>
        );
      })}
      {issues.length > MOST_SHOWN && (
        <li className="px-4 py-2 text-muted">And {formatNumber(issues.length - MOST_SHOWN)} more.</li>
      )}
    </ul>
  );
}
