import { useCallback, useEffect, useSyncExternalStore } from "react";
import { type ApiError, api, toApiError } from "@/app/_lib/api";
import type { Resource } from "@/app/_lib/use-resource";
import type { EnvironmentList, HistoryList, SavedList, SecretList } from "@/lib/server/api/calls";
import { useProject } from "../context";

type Answer = { readonly data?: unknown; readonly error?: ApiError };

// Shared, so that a change made in one place shows in all.
const answers = new Map<string, Answer>();
const loads = new Map<string, Promise<Answer>>();
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Loads a list again, for all who show it. The latest request wins. */
export async function refresh(url: string): Promise<void> {
  const load = api(url).then(
    (data): Answer => ({ data }),
    (error: unknown): Answer => ({ error: toApiError(error) }),
  );
  loads.set(url, load);
  const answer = await load;
  if (loads.get(url) !== load) return;
  loads.delete(url);
  answers.set(url, answer);
  for (const listener of listeners) listener();
}

export function useKept<T>(path: string): Resource<T> {
  const url = useProject().base + path;
  const answer = useSyncExternalStore(
    subscribe,
    () => answers.get(url),
    () => undefined,
  );
  useEffect(() => {
    if (!loads.has(url)) void refresh(url);
  }, [url]);
  return {
    data: answer?.data as T | undefined,
    error: answer?.error,
    reload: useCallback(() => void refresh(url), [url]),
  };
}

export const useSavedRequests = (): Resource<SavedList> => useKept("/requests");
export const useEnvironments = (): Resource<EnvironmentList> => useKept("/environments");
export const useSecrets = (): Resource<SecretList> => useKept("/secrets");
export const useHistory = (): Resource<HistoryList> => useKept("/history");
