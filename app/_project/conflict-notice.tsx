import type { ReactNode } from "react";
import { Button } from "@/app/_ui/button";
import { Notice } from "@/app/_ui/notice";

interface ConflictNoticeProps {
  readonly title: string;
  /** Whether the editor shows both versions. */
  readonly compares: boolean;
  readonly onKeepMine: () => void;
  readonly onTakeTheirs: () => void;
}

export function ConflictNotice({ title, compares, onKeepMine, onTakeTheirs }: ConflictNoticeProps): ReactNode {
  const choices = (
    <div className="flex flex-wrap gap-1.5 text-ink">
      <Button size="sm" onClick={onKeepMine}>
        Keep mine
      </Button>
      <Button size="sm" onClick={onTakeTheirs}>
        Discard mine
      </Button>
    </div>
  );
  return (
    <Notice tone="warning" title={title} action={choices} className="m-2">
      {compares
        ? "Theirs is shown first, and yours beside it. Bring over what you need, then keep yours and save."
        : "Your change is still here. Keep it and save to overrule theirs."}
    </Notice>
  );
}
