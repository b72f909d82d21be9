import { useEffect, useState } from "react";
import { type ApiError, api, toApiError } from "./api";

export interface Resource<T> {
  readonly data: T | undefined;
  readonly error: ApiError | undefined;
  reload(): void;
}

const CACHE_SIZE = 32;
const cache = new Map<string, unknown>();
const inFlight = new Map<string, Promise<unknown>>();

function load(url: string, key: string): Promise<unknown> {
  const pending = inFlight.get(key) ?? api(url).finally(() => inFlight.delete(key));
  inFlight.set(key, pending);
  return pending;
}

function remember(key: string, data: unknown): void {
  cache.set(key, data);
  for (const old of [...cache.keys()].slice(0, -CACHE_SIZE)) cache.delete(old);
}

/** Fetches what `useResource` is likely to be asked for next. A failure is left for that to meet and report. */
export function preload(url: string, version: number): void {
  const key = `${version} ${url}`;
  if (cache.has(key)) return;
  load(url, key).then(
    (data) => remember(key, data),
    () => {},
  );
}

/** The answer to a GET. With a `version`, it is taken not to change while that stays the same, and is remembered. */
export function useResource<T>(url: string, version?: number | string): Resource<T> {
  const key = `${version} ${url}`;
  const [attempt, setAttempt] = useState(0);
  const [answer, setAnswer] = useState<{ key: string; data?: unknown; error?: ApiError }>();

  useEffect(() => {
    if (attempt === 0 && cache.has(key)) return setAnswer({ key, data: cache.get(key) });
    let wanted = true;
    load(url, key).then(
      (data) => {
        if (version !== undefined) remember(key, data);
        if (wanted) setAnswer({ key, data });
      },
      (error: unknown) => wanted && setAnswer({ key, error: toApiError(error) }),
    );
    return () => {
      wanted = false;
    };
  }, [url, key, version, attempt]);

  const current = answer?.key === key ? answer : undefined;
  return {
    data: (current?.data ?? cache.get(key)) as T | undefined,
    error: current?.error,
    reload() {
      if (current?.error) setAnswer(undefined);
      setAttempt((count) => count + 1);
    },
  };
}
