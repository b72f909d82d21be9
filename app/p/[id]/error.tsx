"use client";

import type { ReactNode } from "react";
import { type CaughtProps, whereIsTheCause } from "@/app/_lib/caught";
import { ErrorState } from "@/app/_ui/states";

export default function ViewError({ error, retry }: CaughtProps): ReactNode {
  return (
    <ErrorState
      title="This view could not be shown"
      message={`The project is unharmed. ${whereIsTheCause(error)}`}
      onRetry={retry}
    />
  );
}
