import { defaultRangeExtractor, useVirtualizer } from "@tanstack/react-virtual";
import { Search } from "lucide-react";
import { type KeyboardEvent, type ReactNode, use, useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { useShortcut } from "@/app/_lib/use-shortcut";
import { Kbd } from "@/app/_ui/badge";
import { useNavigate } from "../use-navigate";
import { NavRow } from "./nav-row";
import { headingOf, type NavGroup, visibleRows } from "./rows";
import { SidebarChoice } from "./sidebar-choice";

interface NavListProps {
  /** In lower case and plural: "operations". */
  readonly what: string;
  /** Keep it the same object between renders. */
  readonly groups: readonly NavGroup[];
  /** The `href` of the item in view. */
  readonly current: string | undefined;
  readonly footer?: ReactNode;
}

const ROW_HEIGHT = 28;
const MOVES: Readonly<Record<string, number>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 15,
  PageUp: -15,
  End: Infinity,
  Home: -Infinity,
};

/** A sidebar: groups of links under a filter. Only the rows in sight are in the page. */
export function NavList({ what, groups, current, footer }: NavListProps): ReactNode {
  const navigate = useNavigate();
  const onChoose = use(SidebarChoice);
  const input = useRef<HTMLInputElement>(null);
  const scroller = useRef<HTMLDivElement>(null);
  const [filter, setFilter] = useState("");
  const [opened, setOpened] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [cursor, setCursor] = useState(0);
  const rows = useMemo(() => {
    const holdsCurrent = (group: NavGroup): boolean => group.items.some(({ href }) => href === current);
    return visibleRows(groups, filter, (group) => opened.get(group.id) ?? (!group.startsClosed || holdsCurrent(group)));
  }, [groups, filter, opened, current]);
  const tabStop = Math.min(cursor, rows.length - 1);
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    // The row with the focus stays in the page when it is scrolled out of sight, as does the top group's heading.
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), tabStop, headingOf(rows, range.startIndex)])].sort((a, b) => a - b),
    initialRect: { width: 0, height: 30 * ROW_HEIGHT },
    paddingStart: 6,
    paddingEnd: 6,
    scrollPaddingEnd: 6,
    overscan: 12,
    useFlushSync: false,
  });
  const top = list.range?.startIndex ?? 0;
  const pinned = rows[top]?.item ? headingOf(rows, top) : undefined;

  useShortcut("/", () => input.current?.select());
  const show = useEffectEvent((href: string | undefined) => {
    const index = rows.findIndex(({ item }) => item && item.href === href);
    if (index < 0) return;
    setCursor(index);
    const box = scroller.current;
    const offset = index * ROW_HEIGHT - (box?.scrollTop ?? 0);
    if (box && (offset < ROW_HEIGHT / 2 || offset > box.clientHeight - ROW_HEIGHT)) {
      box.scrollTop = index * ROW_HEIGHT - box.clientHeight / 2;
    }
  });
  // Its group may arrive later than the address.
  const listed = rows.some(({ item }) => item && item.href === current);
  useEffect(() => show(listed ? current : undefined), [current, listed]);

  function focusRow(index: number): void {
    const target = Math.max(0, Math.min(rows.length - 1, index));
    flushSync(() => setCursor(target));
    scroller.current?.querySelector<HTMLElement>(`[data-row="${target}"] > *`)?.focus();
  }

  function setOpen(index: number, open: boolean): void {
    const group = rows[index]?.group;
    if (group) setOpened(new Map(opened).set(group.id, open));
    if (index === pinned) list.scrollToIndex(index, { align: "start" });
  }

  function onFilterKey(event: KeyboardEvent): void {
    const first = rows.findIndex(({ item }) => item);
    const href = rows[first]?.item?.href;
    if (event.key === "ArrowDown") {
      event.preventDefault();
      focusRow(first);
    } else if (event.key === "Enter" && href) {
      navigate(href);
      onChoose();
    }
  }

  function onRowKey(event: KeyboardEvent, index: number): void {
    const row = rows[index];
    if (row && !event.altKey && (event.key === "ArrowLeft" || event.key === "ArrowRight")) {
      if (!row.item) setOpen(index, event.key === "ArrowRight");
      else if (event.key === "ArrowLeft") focusRow(headingOf(rows, index));
    }
    const move = MOVES[event.key];
    if (move === undefined) return;
    event.preventDefault();
    if (index === 0 && move === -1) input.current?.focus();
    else focusRow(index + move);
  }

  return (
    <nav aria-label={`List of ${what}`} className="flex min-h-0 flex-1 flex-col">
      <label className="flex h-10 shrink-0 items-center gap-2 border-b px-3 has-focus-visible:shadow-[inset_0_-2px_var(--color-accent)]">
        <Search aria-hidden className="size-4 shrink-0 text-muted" />
        <input
          ref={input}
          type="search"
          aria-label={`Filter ${what}`}
          placeholder={what.includes(" and ") ? "Filter" : `Filter ${what}`}
          spellCheck={false}
          value={filter}
          onChange={(event) => {
            setFilter(event.target.value);
            list.scrollToOffset(0);
          }}
          onKeyDown={onFilterKey}
          className="h-full min-w-0 flex-1 outline-none"
        />
        {filter === "" && <Kbd>/</Kbd>}
      </label>
      <div ref={scroller} className="min-h-0 flex-1 scroll-pt-7 overflow-y-auto px-1.5">
        {rows.length === 0 && (
          <p role="status" className="wrap-anywhere p-4 text-center text-muted">
            {filter === "" ? `No ${what}.` : `No ${what} match “${filter}”.`}
          </p>
        )}
        <ul className="relative" style={{ height: list.getTotalSize() }}>
          {list.getVirtualItems().map(({ index, start }) => {
            const row = rows[index];
            if (!row) return null;
            return (
              <li
                key={row.item?.href ?? row.group.id}
                data-row={index}
                onFocus={() => setCursor(index)}
                onKeyDown={(event) => onRowKey(event, index)}
                className={index === pinned ? "sticky z-1 border-b bg-panel" : "absolute inset-x-0"}
                style={{ top: index === pinned ? 0 : start, height: ROW_HEIGHT }}
              >
                <NavRow
                  row={row}
                  current={current !== undefined && row.item?.href === current}
                  tabStop={index === tabStop}
                  onToggle={() => setOpen(index, !row.item && !row.open)}
                />
              </li>
            );
          })}
        </ul>
      </div>
      {footer && <div className="shrink-0 space-y-2 border-t p-2">{footer}</div>}
    </nav>
  );
}
