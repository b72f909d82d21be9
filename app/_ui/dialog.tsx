"use client";

import { X } from "lucide-react";
import { type ReactNode, useEffect, useId, useRef } from "react";
import { IconButton } from "./button";

interface DialogProps {
  readonly title: string;
  readonly description?: string;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** Open while it is rendered. The browser traps the focus and gives it back; `data-autofocus` says where it starts. */
export function Dialog({ title, description, onClose, children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>("[data-autofocus]")?.focus();
    return () => {
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  return (
    <dialog
      ref={dialog}
      aria-labelledby={titleId}
      closedby="any"
      onClose={onClose}
      className="mx-auto mt-[12dvh] max-h-[80dvh] w-[min(34rem,calc(100vw-1.5rem))] max-w-none space-y-4 rounded-xl border bg-panel p-5 text-ink shadow-float backdrop:bg-scrim"
    >
      <div className="flex items-start gap-3">
        <div className="wrap-anywhere min-w-0 flex-1 space-y-1">
          <h2 id={titleId} className="text-base font-semibold">
            {title}
          </h2>
          {description && <p className="text-muted">{description}</p>}
        </div>
        <IconButton icon={X} label="Close" className="-m-1" onClick={onClose} />
      </div>
      {children}
    </dialog>
  );
}

export function DialogActions({ children }: { children: ReactNode }): ReactNode {
  return <div className="flex justify-end gap-2">{children}</div>;
}
