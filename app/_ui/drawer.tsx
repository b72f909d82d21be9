import type { ReactNode } from "react";

interface DrawerProps {
  readonly title: string;
  readonly startsClosed?: boolean;
  readonly children: ReactNode;
}

/** A strip at the foot of a pane, which folds away. */
export function Drawer({ title, startsClosed = false, children }: DrawerProps): ReactNode {
  return (
    <details open={!startsClosed} className="shrink-0 border-t">
      <summary className="ring-inside truncate bg-canvas px-4 py-1.5 text-xs font-medium text-muted">{title}</summary>
      <div className="max-h-[26dvh] overflow-y-auto">{children}</div>
    </details>
  );
}
