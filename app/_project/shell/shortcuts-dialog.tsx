import type { ReactNode } from "react";
import { Dialog } from "@/app/_ui/dialog";
import { Keys } from "@/app/_ui/keys";
import { SHORTCUTS } from "./shortcuts";

export function ShortcutsDialog({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      {SHORTCUTS.map(({ title, shortcuts }) => (
        <section key={title} className="space-y-1">
          <h3 className="eyebrow">{title}</h3>
          <dl className="space-y-1">
            {shortcuts.map(([keys, does]) => (
              <div key={does} className="flex items-center justify-between gap-4">
                <dt>{does}</dt>
                <dd>
                  <Keys keys={keys} />
                </dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
    </Dialog>
  );
}
