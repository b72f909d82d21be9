import type { ReactNode } from "react";

/** The strip above a pane: what it shows, then what can be done with it. */
export function Toolbar({ children, actions }: { children: ReactNode; actions?: ReactNode }): ReactNode {
  return (
    <div className="flex min-h-10 shrink-0 flex-wrap items-center gap-x-3 gap-y-1 border-b py-1 pr-1.5 pl-4">
      <div className="flex min-w-0 grow items-center gap-2">{children}</div>
      {actions && <div className="flex max-w-full flex-wrap items-center gap-1.5">{actions}</div>}
    </div>
  );
}
