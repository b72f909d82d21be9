"use client";

import type { ReactNode } from "react";
import { type CaughtProps, whereIsTheCause } from "@/app/_lib/caught";
import { PageFrame } from "@/app/_shell/page-frame";
import { ErrorState } from "@/app/_ui/states";

export default function PageError({ error, retry }: CaughtProps): ReactNode {
  return (
    <PageFrame>
      <ErrorState
        title="This page could not be shown"
        message={`Nothing stored was changed. ${whereIsTheCause(error)}`}
        onRetry={retry}
      />
    </PageFrame>
  );
}
