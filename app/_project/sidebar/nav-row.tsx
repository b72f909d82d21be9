import { ChevronRight } from "lucide-react";
import { type ReactNode, use, useRef } from "react";
import { formatNumber } from "@/app/_lib/format";
import { Badge } from "@/app/_ui/badge";
import { cx } from "@/app/_ui/cx";
import { ViewLink } from "../view-link";
import type { Row } from "./rows";
import { SidebarChoice } from "./sidebar-choice";

interface NavRowProps {
  readonly row: Row;
  readonly current: boolean;
  /** One row at a time is reached by Tab; the arrow keys reach the rest. */
  readonly tabStop: boolean;
  readonly onToggle: () => void;
}

const REST_MS = 60;
const ROW = "ring-inside flex size-full items-center gap-1 rounded-md pr-2 text-left hover:bg-hover";

export function NavRow({ row, current, tabStop, onToggle }: NavRowProps): ReactNode {
  const onChoose = use(SidebarChoice);
  const timer = useRef<number>(undefined);
  const tabIndex = tabStop ? 0 : -1;
  if (!row.item) {
    return (
      <button
        type="button"
        tabIndex={tabIndex}
        aria-expanded={row.open}
        title={row.group.title ?? row.group.label}
        onClick={onToggle}
        className={cx(ROW, "pl-1 font-semibold")}
      >
        <ChevronRight aria-hidden className={cx("size-4 shrink-0 text-muted", row.open && "rotate-90")} />
        <span className="flex-1 truncate">{row.group.label}</span>
        <span className="text-xs font-normal text-muted tabular-nums">{formatNumber(row.count)}</span>
      </button>
    );
  }
  const { href, label, title = label, note, tone, preload } = row.item;
  const leave = (): void => clearTimeout(timer.current);
  const rest = (): void => {
    leave();
    if (preload) timer.current = window.setTimeout(preload, REST_MS);
  };
  return (
    <ViewLink
      href={href}
      tabIndex={tabIndex}
      title={title}
      aria-current={current ? "page" : undefined}
      onClick={onChoose}
      onPointerEnter={rest}
      onPointerLeave={leave}
      onFocus={rest}
      onBlur={leave}
      className={cx(ROW, "pl-6 aria-[current]:bg-accent-wash aria-[current]:font-medium aria-[current]:text-accent")}
    >
      <span className="flex-1 truncate">{label}</span>
      {note && <Badge tone={tone ?? "neutral"}>{note}</Badge>}
    </ViewLink>
  );
}
