import { ArrowDown, ArrowUp, Circle, CircleAlert, CircleCheck, CircleMinus, CircleX, LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { formatDuration, plural } from "@/app/_lib/format";
import { useAction } from "@/app/_lib/use-action";
import { IconButton } from "@/app/_ui/button";
import { cx } from "@/app/_ui/cx";
import { ErrorNotice } from "@/app/_ui/error-notice";
import type { CheckView } from "@/lib/server/api/checks";
import { useProject } from "../context";
import type { CheckStore } from "./use-checks";
import type { Run } from "./use-run";

const MARKS = {
  idle: { Icon: Circle, look: "text-muted", label: "Not run" },
  running: { Icon: LoaderCircle, look: "animate-spin text-muted", label: "Running" },
  passed: { Icon: CircleCheck, look: "text-accent", label: "Passed" },
  failed: { Icon: CircleX, look: "text-danger", label: "Failed" },
  error: { Icon: CircleAlert, look: "text-danger", label: "Error" },
  skipped: { Icon: CircleMinus, look: "text-warning", label: "Skipped" },
};

export function Mark({ status }: { status: keyof typeof MARKS }): ReactNode {
  const { Icon, look, label } = MARKS[status];
  return <Icon role="img" aria-label={label} className={cx("mt-0.5 size-4 shrink-0", look)} />;
}

interface CheckListProps {
  readonly checks: readonly CheckView[];
  readonly chosen: string;
  readonly run: Run;
  readonly store: CheckStore;
}

export function CheckList({ checks, chosen, run, store }: CheckListProps): ReactNode {
  const { project, routes } = useProject();
  const moving = useAction();
  const running = run.busy ? run.ids.find((id) => !run.results[id]) : undefined;

  function move(id: string, to: number): void {
    if (to < 0 || to >= checks.length) return;
    const others = checks.map((check) => check.id).filter((other) => other !== id);
    // The list's first row is the default choice, and may be about to change.
    history.replaceState(null, "", routes.checks(chosen));
    void moving.run(() => store.order(others.toSpliced(to, 0, id)));
  }

  return (
    <div className="min-h-0 flex-1 overflow-y-auto">
      <ErrorNotice title="Not moved" error={moving.error} />
      <ol aria-label="Checks in order" className="divide-y border-b">
        {checks.map((check, index) => {
          const { id, name, operation } = check;
          const result = run.results[id];
          const facts = [
            operation,
            result?.response
              ? formatDuration(result.durationMs)
              : plural(store.draftOf(check).assertions.length, "assertion"),
            store.drafts[id] && "unsaved",
          ];
          const arrow = (label: string, icon: typeof ArrowUp, to: number): ReactNode => (
            // Not `disabled`, which would drop the focus when the check reaches an end.
            <IconButton
              icon={icon}
              label={`Move ${name} ${label}`}
              aria-disabled={to < 0 || to >= checks.length}
              className="aria-disabled:opacity-35"
              onClick={() => move(id, to)}
            />
          );
          return (
            <li key={id} className={cx("flex items-center pr-1", id === chosen ? "bg-hover" : "hover:bg-canvas")}>
              <button
                type="button"
                aria-current={id === chosen}
                className="ring-inside flex min-w-0 flex-1 gap-2.5 py-2 pr-1 pl-4 text-left"
                onClick={() => history.pushState(null, "", routes.checks(id))}
              >
                <Mark status={result?.status ?? (id === running ? "running" : "idle")} />
                <span className="min-w-0">
                  <span className="block truncate font-medium">{name}</span>
                  <span className="block truncate text-xs text-muted">{facts.filter(Boolean).join(" · ")}</span>
                </span>
              </button>
              {project.can.includes("edit") && id === chosen && checks.length > 1 && (
                <>
                  {arrow("up", ArrowUp, index - 1)}
                  {arrow("down", ArrowDown, index + 1)}
                </>
              )}
            </li>
          );
        })}
      </ol>
    </div>
  );
}
