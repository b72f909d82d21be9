import { useRouter } from "next/navigation";
import { useTransition } from "react";
import { type Action, useAction } from "@/app/_lib/use-action";
import type { RevisionOutcome } from "@/lib/server/api/versions";
import { useProject } from "../context";

export interface NewRevision extends Omit<Action<RevisionOutcome>, "run"> {
  make(request: () => Promise<RevisionOutcome>): Promise<void>;
}

/** Makes a revision, then shows how it differs from the one before. */
export function useNewRevision(): NewRevision {
  const { routes } = useProject();
  const router = useRouter();
  const { run, ...action } = useAction<RevisionOutcome>();
  const [loading, startLoading] = useTransition();
  const make = (request: () => Promise<RevisionOutcome>): Promise<void> =>
    run(async (signal) => {
      const outcome = await request();
      if (!outcome.changed) return outcome;
      if (!signal.aborted) history.pushState(null, "", routes.versions());
      startLoading(() => router.refresh());
      return outcome;
    });
  return { ...action, busy: action.busy || loading, make };
}
