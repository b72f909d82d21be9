"use client";

import type { ReactNode } from "react";
import { PageFrame } from "@/app/_shell/page-frame";
import { ErrorState } from "@/app/_ui/states";

export default function PageError({ retry }: { retry: () => void }): ReactNode {
  return (
    <PageFrame>
      <ErrorState
        title="This page could not be shown"
        message="Nothing stored was changed. The server's log or the browser's console has the cause."
        onRetry={retry}
      />
    </PageFrame>
  );
}
