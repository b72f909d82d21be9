"use client";

import type { ReactNode } from "react";
import { ErrorState } from "@/app/_ui/states";

export default function ViewError({ retry }: { retry: () => void }): ReactNode {
  return (
    <ErrorState
      title="This view could not be shown"
      message="The project is unharmed. The browser's console has the cause."
      onRetry={retry}
    />
  );
}
