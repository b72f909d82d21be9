import "./diagram.css";
import { ChevronRight } from "lucide-react";
import type { KeyboardEvent, ReactNode } from "react";
import { Button } from "@/app/_ui/button";
import { cx } from "@/app/_ui/cx";
import type { TypePage } from "@/lib/server/api/docs";
import { useDerived } from "../../context";
import { pagePath } from "../target";

export const BOX =
  "wrap-anywhere inline-flex min-h-6.5 min-w-0 items-center gap-1 rounded-md border border-edge px-2 text-left font-mono text-code";

export const PILL = "rounded-full! bg-hover font-sans! text-xs! font-medium";

/** Nested lists of boxes. The arrow keys move between those that open, and open and close them. */
export function Tree({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div className="diagram overflow-x-auto p-1">
      <ul aria-label={label} onKeyDown={move} className="space-y-1.5">
        {children}
      </ul>
    </div>
  );
}

function move(event: KeyboardEvent<HTMLElement>): void {
  const toggles = [...event.currentTarget.querySelectorAll<HTMLElement>("[data-toggle]")];
  const index = toggles.indexOf(event.target as HTMLElement);
  const toggle = toggles[index];
  if (!toggle || event.altKey || event.metaKey) return;
  const open = toggle.ariaExpanded === "true";
  const branch = toggle.closest("li");
  const parent = branch?.parentElement?.closest("li")?.querySelector<HTMLElement>(":scope > div > [data-toggle]");
  const actions: Readonly<Record<string, () => void>> = {
    ArrowDown: () => toggles[index + 1]?.focus(),
    ArrowUp: () => toggles[index - 1]?.focus(),
    ArrowRight: () =>
      open ? branch?.querySelector<HTMLElement>(":scope > ul [data-toggle]")?.focus() : toggle.click(),
    ArrowLeft: () => (open ? toggle.click() : parent?.focus()),
    Home: () => toggles[0]?.focus(),
    End: () => toggles.at(-1)?.focus(),
  };
  const action = actions[event.key];
  if (!action) return;
  event.preventDefault();
  action();
}

interface ToggleProps {
  readonly open: boolean;
  readonly onToggle: () => void;
  readonly className: string;
  readonly children: ReactNode;
}

export function Toggle({ open, onToggle, className, children }: ToggleProps): ReactNode {
  return (
    <button
      type="button"
      data-toggle
      aria-expanded={open}
      onClick={onToggle}
      className={cx(className, "pr-1 hover:border-accent")}
    >
      {children}
      <ChevronRight aria-hidden className={cx("size-3.5 shrink-0 text-muted", open && "rotate-90")} />
    </button>
  );
}

/** The branches of a box, from a type's page, which is fetched only when the box opens. */
export function Fetched({ type, children }: { type: string; children: (page: TypePage) => ReactNode }): ReactNode {
  const { data, error, reload } = useDerived<TypePage>(pagePath({ kind: "type", id: type }));
  return (
    <ul className="branches">
      {data ? (
        children(data)
      ) : (
        <li>
          <p role={error ? "alert" : "status"} className="flex min-h-6.5 flex-wrap items-center gap-2 pl-1 text-muted">
            {error?.message ?? "Loading…"}
            {error && (
              <Button size="sm" onClick={reload}>
                Try again
              </Button>
            )}
          </p>
        </li>
      )}
    </ul>
  );
}
