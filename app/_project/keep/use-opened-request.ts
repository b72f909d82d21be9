import { useSearchParams } from "next/navigation";
import { useEffect, useState } from "react";
import { type ApiError, api, toApiError } from "@/app/_lib/api";
import type { HistoryView, RequestContent, SavedView } from "@/lib/server/api/calls";
import { useProject } from "../context";

export interface OpenedRequest {
  /** Undefined where the address names none. */
  readonly key: string | undefined;
  readonly request: RequestContent | undefined;
  readonly loading: boolean;
  readonly error: ApiError | undefined;
}

/** The saved request or past call that the address names, with `?saved=` or `?call=`. */
export function useOpenedRequest(): OpenedRequest {
  const saved = useNamed<SavedView>("saved", "requests");
  const past = usePastCall();
  const { id, data, error } = saved.id ? saved : past;
  // With the version, so that a draft of an older one does not hide a colleague's change.
  const key = id && (saved.id ? `saved:${id}:${saved.data?.version}` : `call:${id}`);
  return { key, request: data?.request, loading: id !== undefined && !data && !error, error };
}

export function usePastCall(): Named<HistoryView> {
  return useNamed("call", "history");
}

export interface Named<T> {
  readonly id: string | undefined;
  readonly data?: T;
  readonly error?: ApiError;
}

function useNamed<T>(parameter: string, collection: string): Named<T> {
  const { base } = useProject();
  const id = useSearchParams().get(parameter) || undefined;
  const [answer, setAnswer] = useState<Named<T>>();
  useEffect(() => {
    if (id === undefined) return;
    let wanted = true;
    api<T>(`${base}/${collection}/${encodeURIComponent(id)}`).then(
      (data) => wanted && setAnswer({ id, data }),
      (error: unknown) => wanted && setAnswer({ id, error: toApiError(error) }),
    );
    return () => {
      wanted = false;
      setAnswer(undefined);
    };
  }, [base, collection, id]);
  return answer && answer.id === id ? answer : { id };
}
