"use client";

import type { LucideIcon } from "lucide-react";
import Link from "next/link";
import { createContext, type KeyboardEvent, type ReactNode, use, useEffect, useRef, useState } from "react";
import { IconButton } from "./button";
import { cx } from "./cx";

interface MenuProps {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly children: ReactNode;
}

const CloseMenu = createContext(() => {});
const STEPS: Readonly<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1 };

/** A button that discloses a few `MenuItem`s. Tab and the arrow keys move between them. */
export function Menu({ icon, label, children }: MenuProps): ReactNode {
  const [open, setOpen] = useState(false);
  const frame = useRef<HTMLFieldSetElement>(null);
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (!open) return;
    const stop = new AbortController();
    const leave = ({ target }: Event): void => setOpen(frame.current?.contains(target as Node) ?? false);
    for (const type of ["pointerdown", "focusin"]) document.addEventListener(type, leave, { signal: stop.signal });
    return () => stop.abort();
  }, [open]);

  // A dialog that an item opens gives the focus back to where it was, and the item is gone by then.
  function close(): void {
    setOpen(false);
    button.current?.focus();
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const step = STEPS[event.key];
    if (event.key === "Escape") close();
    if (!open || !step) return;
    event.preventDefault();
    const stops = [...event.currentTarget.querySelectorAll<HTMLElement>("a, button")].filter(
      (stop) => stop.offsetParent,
    );
    stops.at((stops.indexOf(event.target as HTMLElement) + step) % stops.length)?.focus();
  }

  return (
    <fieldset ref={frame} className="relative flex shrink-0" onKeyDown={onKeyDown}>
      <IconButton
        ref={button}
        icon={icon}
        label={label}
        aria-expanded={open}
        className="aria-expanded:bg-hover"
        onClick={() => setOpen(!open)}
      />
      {open && (
        <div className="absolute top-full right-0 z-30 mt-1 w-60 rounded-lg border bg-raised p-1 shadow-float">
          <CloseMenu value={close}>{children}</CloseMenu>
        </div>
      )}
    </fieldset>
  );
}

interface MenuItemProps {
  readonly icon: LucideIcon;
  /** The address of a page, or something to do. */
  readonly run: string | (() => void);
  readonly className?: string;
  readonly children: ReactNode;
}

export function MenuItem({ icon: Icon, run, className, children }: MenuItemProps): ReactNode {
  const close = use(CloseMenu);
  const props = {
    className: cx("ring-inside flex h-9 w-full items-center gap-2.5 rounded-md px-2.5 hover:bg-hover", className),
    onClick(): void {
      close();
      if (typeof run !== "string") run();
    },
    children: (
      <>
        <Icon aria-hidden className="size-4 text-muted" />
        {children}
      </>
    ),
  };
  return typeof run === "string" ? (
    <Link href={run} prefetch={false} {...props} />
  ) : (
    <button type="button" {...props} />
  );
}
