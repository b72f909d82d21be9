import { Search } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useId, useMemo, useRef, useState } from "react";
import { formatNumber } from "@/app/_lib/format";
import { Keys } from "@/app/_ui/keys";
import { useProject } from "../context";
import { useNavigate } from "../use-navigate";
import { actionsOf, type HeaderDialog } from "./actions";
import { search } from "./search";
import { type Command, useCommands } from "./use-commands";

const MOST_SHOWN = 50;
const MOVES: Readonly<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 };

interface PaletteProps {
  /** Puts another dialog in its place, or none. Keep it the same function between renders. */
  readonly show: (dialog: HeaderDialog | undefined) => void;
  readonly onNavigate: () => void;
}

export function Palette({ show, onNavigate }: PaletteProps): ReactNode {
  const navigate = useNavigate();
  const project = useProject();
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  const [query, setQuery] = useState("");
  const [cursor, setCursor] = useState(0);
  const { commands, status } = useCommands(useMemo(() => actionsOf(project, show), [project, show]));
  const { found, total } = useMemo(() => search(commands, query, MOST_SHOWN), [commands, query]);
  const active = Math.min(cursor, found.length - 1);

  useEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    return () => {
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);

  function choose({ run }: Command): void {
    show(undefined);
    if (typeof run === "function") run();
    else {
      navigate(run);
      onNavigate();
    }
  }

  function moveTo(index: number): void {
    setCursor(index);
    document.getElementById(`${id}-${index}`)?.scrollIntoView({ block: "nearest" });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const move = MOVES[event.key];
    const command = found[active];
    if (!command || event.nativeEvent.isComposing || (move === undefined && event.key !== "Enter")) return;
    event.preventDefault();
    if (move === undefined) choose(command);
    else if (Math.abs(move) === 1) moveTo((active + move + found.length) % found.length);
    else moveTo(Math.max(0, Math.min(found.length - 1, active + move)));
  }

  return (
    <dialog
      ref={dialog}
      aria-label="Command palette"
      closedby="any"
      onClose={() => show(undefined)}
      className="mx-auto mt-[10dvh] w-[min(40rem,calc(100vw-1.5rem))] max-w-none rounded-xl border bg-panel text-ink shadow-float backdrop:bg-scrim"
    >
      <div className="flex h-12 items-center gap-2.5 border-b px-4">
        <Search aria-hidden className="size-4 shrink-0 text-muted" />
        <input
          role="combobox"
          aria-label="Search or run a command"
          aria-expanded={found.length > 0}
          aria-controls={id}
          aria-activedescendant={found.length > 0 ? `${id}-${active}` : undefined}
          placeholder="Operation, type, file, view or command"
          autoComplete="off"
          spellCheck={false}
          value={query}
          onChange={(event) => {
            setQuery(event.target.value);
            moveTo(0);
          }}
          onKeyDown={onKeyDown}
          className="h-full min-w-0 flex-1 text-base outline-none"
        />
      </div>
      <div
        id={id}
        role="listbox"
        aria-label="Matches"
        hidden={found.length === 0}
        className="max-h-[min(25rem,60dvh)] scroll-py-1.5 overflow-y-auto p-1.5"
      >
        {found.map((command, index) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the keys are handled by the combobox, which keeps the focus
          <div
            key={typeof command.run === "string" ? `${command.kind} ${command.run}` : command.label}
            id={`${id}-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onPointerMove={() => setCursor(index)}
            onClick={() => choose(command)}
            className="flex h-8.5 cursor-pointer items-center gap-2.5 rounded-md px-2.5 aria-selected:bg-accent-wash"
          >
            <command.icon aria-hidden className="size-4 shrink-0 text-muted" />
            <span className="truncate font-medium">{command.label}</span>
            <span className="min-w-0 flex-1 truncate text-xs text-muted">
              {command.kind !== "Action" && command.detail}
            </span>
            <span className="shrink-0 text-xs text-muted">{command.kind}</span>
          </div>
        ))}
      </div>
      {found.length === 0 && <p className="wrap-anywhere p-8 text-center text-muted">Nothing matches “{query}”.</p>}
      <div className="flex items-center gap-1.5 border-t px-4 py-2 text-xs text-muted">
        <p role="status" className="flex-1">
          {status ??
            (total > found.length
              ? `${found.length} of ${formatNumber(total)}. Type to narrow them.`
              : `${total} found`)}
        </p>
        <span className="flex items-center gap-1.5 max-sm:hidden">
          <Keys keys="↑ ↓" /> move <Keys keys="Enter" /> open <Keys keys="Esc" /> close
        </span>
      </div>
    </dialog>
  );
}
