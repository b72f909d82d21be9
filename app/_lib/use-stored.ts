import { useCallback, useSyncExternalStore } from "react";

/** How long a text lasts: in this browser, in this tab, or until the page is reloaded. */
type Area = "local" | "session" | "memory";

// Also what is left where the browser's storage is full or switched off.
const values = new Map<string, string | undefined>();
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function read(area: Area, key: string): string | undefined {
  if (area !== "memory" && !values.has(key)) {
    try {
      values.set(key, window[`${area}Storage`].getItem(key) ?? undefined);
    } catch {
      values.set(key, undefined);
    }
  }
  return values.get(key);
}

function write(area: Area, key: string, value: string | undefined): void {
  values.set(key, value);
  try {
    const storage = area === "memory" ? undefined : window[`${area}Storage`];
    storage?.removeItem(key);
    if (value !== undefined) storage?.setItem(key, value);
  } catch {
    // It lasts until the page is left.
  }
  for (const listener of listeners) listener();
}

/** A text that outlives its component. Undefined removes it. */
export function useStored(area: Area, name: string): [string | undefined, (value: string | undefined) => void] {
  const key = `soapstone:${name}`;
  const value = useSyncExternalStore(
    subscribe,
    () => read(area, key),
    () => undefined,
  );
  return [value, useCallback((next) => write(area, key, next), [area, key])];
}
