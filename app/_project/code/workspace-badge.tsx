import { LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";

/** Says why hover and completion do not answer yet. */
export function WorkspaceBadge({ busy, error }: { busy: boolean; error: string | undefined }): ReactNode {
  if (error) {
    return (
      <Badge tone="warning" title={error}>
        Types not loaded
      </Badge>
    );
  }
  return (
    busy && (
      <Badge>
        <LoaderCircle aria-hidden className="size-3 animate-spin" />
        Reading types…
      </Badge>
    )
  );
}
