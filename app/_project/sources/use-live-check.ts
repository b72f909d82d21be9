import { useRouter } from "next/navigation";
import { useEffect, useRef, useState } from "react";
import { type ApiError, api, toApiError } from "@/app/_lib/api";
import type { ChangesCheck } from "@/lib/server/api/sources";
import { useProject } from "../context";
import type { EditedProject } from "./use-drafts";

const PAUSE_MS = 350;

/** Has the server compile the unsaved changes after each pause in typing, one request at a time. */
export function useLiveCheck({ drafts, changes, project, canEdit }: EditedProject): ApiError | undefined {
  const { base } = useProject();
  const router = useRouter();
  const [failure, setFailure] = useState<{ of: unknown; error: ApiError }>();
  const running = useRef(Promise.resolve());
  useEffect(() => {
    if (changes.size === 0 || !canEdit) return;
    let wanted = true;
    const check = async (): Promise<void> => {
      if (!wanted) return;
      try {
        const answer = await api<ChangesCheck>(`${base}/revisions/check`, { json: { changes: [...changes.values()] } });
        if (!wanted) return;
        drafts.update({ check: { ...answer, of: changes } });
        if (answer.revision > project.revision) router.refresh();
      } catch (error) {
        setFailure({ of: changes, error: toApiError(error) });
      }
    };
    const timer = setTimeout(() => {
      running.current = running.current.then(check);
    }, PAUSE_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [drafts, changes, canEdit, base, project.revision, router]);
  return failure?.of === changes ? failure.error : undefined;
}
