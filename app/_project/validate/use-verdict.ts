import { useEffect, useState } from "react";
import { type ApiError, toApiError } from "@/app/_lib/api";
import { useProject } from "../context";
import { checkDocument, type Verdict } from "./check-document";

const PAUSE_MS = 300;

export interface LiveVerdict {
  /** While `stale`, these are about an earlier text. */
  readonly verdict?: Verdict;
  readonly error?: ApiError;
  readonly stale: boolean;
  retry(): void;
}

/** Checks a document whenever typing pauses. */
export function useVerdict(text: string): LiveVerdict {
  const { project, base } = useProject();
  const [last, setLast] = useState<{ text: string; revision: number; verdict?: Verdict; error?: ApiError }>();
  const { revision } = project;
  const stale = last?.text !== text || last.revision !== revision;
  useEffect(() => {
    if (text.trim() === "") return setLast(undefined);
    if (!stale) return;
    const stop = new AbortController();
    const timer = setTimeout(async () => {
      const outcome = await checkDocument(base, text, stop.signal).then(
        (verdict) => ({ verdict }),
        (error: unknown) => ({ error: toApiError(error) }),
      );
      if (!stop.signal.aborted) setLast({ text, revision, ...outcome });
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [base, revision, text, stale]);
  return { ...last, stale, retry: () => setLast(undefined) };
}
