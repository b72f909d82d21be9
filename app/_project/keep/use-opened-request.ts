import { useSearchParams } from "next/navigation";
import { useEffect, useState } from "react";
import { type ApiError, api, toApiError } from "@/app/_lib/api";
import { useStored } from "@/app/_lib/use-stored";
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
  const saved = useSavedRequest();
  const past = usePastCall();
  const { id, data, error } = saved.id ? saved : past;
  const key = id && (saved.id ? `saved:${id}:${saved.startedAt}` : `call:${id}`);
  return { key, request: data?.request, loading: id !== undefined && !data && !error, error };
}

export interface OpenedSaved extends Named<SavedView> {
  /** The version that this browser's draft builds on. */
  readonly version: number;
  /** The version that the draft started from. A colleague's change starts a new draft; one's own does not. */
  readonly startedAt: number;
  onSaved(version: number): void;
}

export function useSavedRequest(): OpenedSaved {
  const saved = useNamed<SavedView>("saved", "requests");
  const [own, setOwn] = useStored("local", `saved-versions:${saved.id}`);
  const [from = 0, to = 0] = (own ?? "0 0").split(" ").map(Number);
  const loaded = saved.data?.version ?? 1;
  const [startedAt, version] = from <= loaded && loaded <= to ? [from, to] : [loaded, loaded];
  return { ...saved, startedAt, version, onSaved: (next) => setOwn(`${startedAt} ${next}`) };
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
