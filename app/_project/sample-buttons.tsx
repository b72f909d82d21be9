import type { ReactNode } from "react";
import { Button } from "@/app/_ui/button";

/** Replaces an editor's content with a valid example. */
export function SampleButtons({ onLoad }: { onLoad: (full: boolean) => void }): ReactNode {
  return (
    <div className="flex h-9 shrink-0 items-center gap-1 border-t pr-1.5 pl-4 text-xs text-muted">
      <span className="flex-1 truncate">Start again from</span>
      <Button variant="ghost" size="sm" title="Only what is required" onClick={() => onLoad(false)}>
        Minimal sample
      </Button>
      <Button variant="ghost" size="sm" title="With the optional parts" onClick={() => onLoad(true)}>
        Full sample
      </Button>
    </div>
  );
}
