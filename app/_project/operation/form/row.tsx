import { ChevronRight, type LucideIcon, X } from "lucide-react";
import { type ComponentProps, type ReactNode, useState } from "react";
import { Badge } from "@/app/_ui/badge";
import { cx } from "@/app/_ui/cx";
import { useForm } from "./context";
import { isWithin } from "./slots";

/** What a parent decides about the row of one of its members. */
export interface Heading {
  readonly label: string;
  readonly required?: boolean | undefined;
  readonly documentation?: string | undefined;
  readonly actions?: ReactNode;
}

interface RowProps extends Heading {
  readonly path: string;
  readonly hint?: string | undefined;
  readonly control?: ReactNode;
  /** The members, which can be folded away. */
  readonly children?: ReactNode;
}

/** Deeper parts start folded, which keeps a large request quick. */
const OPEN_DEPTH = 5;
const SHORT_NOTE = 110;

export function Row({ label, required, documentation, actions, path, hint, control, children }: RowProps): ReactNode {
  const { problems, sought } = useForm();
  const [toggled, setToggled] = useState<{ open: boolean; sought: unknown }>();
  const isSought = sought !== undefined && isWithin(sought.path, path);
  if (isSought && toggled?.sought !== sought) setToggled({ open: true, sought });
  const open = toggled?.open ?? path.split(".").length < OPEN_DEPTH;
  const hidden = children && !open ? [...problems.keys()].filter((at) => at !== path && isWithin(at, path)).length : 0;
  const name = (
    <span
      className={cx(
        "wrap-anywhere font-mono text-code",
        children ? "font-semibold" : "",
        problems.has(path) && "text-danger",
      )}
    >
      {label}
      {required && (
        <span title="Required" className="pl-0.5 text-muted">
          *
        </span>
      )}
    </span>
  );
  return (
    <div data-path={path} className="@container">
      <div className="grid grid-cols-[minmax(0,1fr)_auto] items-start gap-x-2 py-1 @sm:grid-cols-[minmax(7rem,32%)_minmax(0,1fr)_auto]">
        {children ? (
          <button
            type="button"
            aria-expanded={open}
            onClick={() => setToggled({ open: !open, sought })}
            className={cx("-ml-4 flex min-h-7 items-center rounded text-left", !control && "@sm:col-span-2")}
          >
            <ChevronRight aria-hidden className={cx("mr-0.5 size-3.5 shrink-0 text-muted", open && "rotate-90")} />
            {name}
            {hidden > 0 && (
              <Badge tone="error" className="ml-2">
                {hidden}
              </Badge>
            )}
          </button>
        ) : (
          <span className={cx("flex min-h-7 items-center", !control && "@sm:col-span-2")}>{name}</span>
        )}
        {control && <div className="flex min-w-0 items-start gap-1 @max-sm:order-1 @max-sm:col-span-2">{control}</div>}
        <div className="flex min-w-6 items-center justify-end pt-0.5">{actions}</div>
        <div id={notesId(path)} className={cx("order-2 col-span-full text-xs", Boolean(control) && "@sm:col-start-2")}>
          <Problems path={path} />
          {documentation && <Note text={documentation} />}
          {hint && <Note text={hint} />}
        </div>
      </div>
      {children && open && <div className="ml-[-0.6rem] border-l pl-6">{children}</div>}
    </div>
  );
}

export function notesId(path: string): string {
  return `notes:${encodeURIComponent(path)}`;
}

export function Problems({ path }: { path: string }): ReactNode {
  return [...new Set(useForm().problems.get(path))].map((message) => (
    <p key={message} className="wrap-anywhere pt-0.5 text-xs text-danger">
      {message}
    </p>
  ));
}

function Note({ text }: { text: string }): ReactNode {
  const [whole, setWhole] = useState(false);
  const long = text.length > SHORT_NOTE;
  return (
    <p className={cx("wrap-anywhere pt-0.5 text-muted", whole && "whitespace-pre-line")}>
      {long && !whole ? `${text.slice(0, SHORT_NOTE - 10)}…` : text}{" "}
      {long && (
        <button type="button" className="link" aria-expanded={whole} onClick={() => setWhole(!whole)}>
          {whole ? "less" : "more"}
        </button>
      )}
    </p>
  );
}

export function RowButton(props: ComponentProps<"button"> & { icon: LucideIcon; label: string }): ReactNode {
  const { icon: Icon, label, ...button } = props;
  return (
    <button
      type="button"
      aria-label={label}
      title={label}
      className="grid size-6 shrink-0 place-items-center rounded text-muted hover:bg-hover hover:text-ink disabled:opacity-35 aria-pressed:bg-accent-wash aria-pressed:text-accent"
      {...button}
    >
      <Icon aria-hidden className="size-3.5" />
    </button>
  );
}

export function RemoveButton({ path, onRemove }: { path: string; onRemove: () => void }): ReactNode {
  return (
    <RowButton
      icon={X}
      label={`Remove ${path}`}
      onClick={({ currentTarget }) => {
        // The button is about to go, and the keyboard would start again from the top of the page.
        currentTarget
          .closest("[data-path]")
          ?.parentElement?.closest<HTMLElement>("[tabindex]")
          ?.focus({ preventScroll: true });
        onRemove();
      }}
    />
  );
}
