import { useCallback, useEffect, useRef, useState } from "react";
import { type ApiError, toApiError } from "./api";

export interface Action<T> {
  readonly busy: boolean;
  readonly result: T | undefined;
  readonly error: ApiError | undefined;
  /** Cancels the run before it. Never rejects: a failure becomes `error`. */
  run(work: (signal: AbortSignal) => Promise<T>): Promise<void>;
  /** Cancels, and forgets the outcome. */
  reset(): void;
}

/** The state of something that a person set going. It is cancelled when the component goes. */
export function useAction<T = void>(): Action<T> {
  const [state, setState] = useState<{ busy: boolean; result?: T; error?: ApiError }>({ busy: false });
  const current = useRef<AbortController>(undefined);
  useEffect(() => () => current.current?.abort(), []);

  const run = useCallback(async (work: (signal: AbortSignal) => Promise<T>): Promise<void> => {
    current.current?.abort();
    current.current = new AbortController();
    const { signal } = current.current;
    setState({ busy: true });
    try {
      const result = await work(signal);
      if (!signal.aborted) setState({ busy: false, result });
    } catch (error) {
      if (!signal.aborted) setState({ busy: false, error: toApiError(error) });
    }
  }, []);

  const reset = useCallback((): void => {
    current.current?.abort();
    setState({ busy: false });
  }, []);

  return { busy: state.busy, result: state.result, error: state.error, run, reset };
}
