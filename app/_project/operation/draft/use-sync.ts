import { useEffect, useRef, useState } from "react";
import { type ApiError, api, toApiError } from "@/app/_lib/api";
import type { RequestContent } from "@/lib/server/api/calls";
import type { Synchronised } from "@/lib/server/api/form";
import type { Variables } from "@/lib/server/keep/references";
import { useProject } from "../../context";

export type SyncQuestion = Pick<RequestContent, "operation" | "service" | "port" | "data" | "soapHeaders" | "envelope">;

export interface Sync {
  /** The last answer, which may be to an earlier question. */
  readonly answer: Synchronised | undefined;
  /** It is to the present one. */
  readonly fresh: boolean;
  readonly error: ApiError | undefined;
  retry(): void;
}

const PAUSE_MS = 120;

/**
 * Converts and checks a request on the server, a moment after each change. There, no schema can hold up the page.
 * One question is under way at a time, so that slow ones do not pile up.
 */
export function useSync(question: SyncQuestion | undefined, variables: Variables): Sync {
  const { base } = useProject();
  const [state, setState] = useState<{ question?: SyncQuestion; answer?: Synchronised | undefined; error?: ApiError }>(
    {},
  );
  const [attempt, setAttempt] = useState(0);
  const queue = useRef<Promise<void>>(undefined);
  const known = JSON.stringify(variables);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new attempt asks again
  useEffect(() => {
    if (!question) return;
    let wanted = true;
    const ask = async (): Promise<void> => {
      if (!wanted) return;
      try {
        const answer = await api<Synchronised>(`${base}/form/sync`, {
          json: { ...question, variables: JSON.parse(known) },
        });
        if (wanted) setState({ question, answer });
      } catch (error) {
        if (wanted) setState({ question, error: toApiError(error) });
      }
    };
    const timer = setTimeout(
      () => {
        queue.current = (queue.current ?? Promise.resolve()).then(ask);
      },
      queue.current ? PAUSE_MS : 0,
    );
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [base, question, known, attempt]);

  const current = question !== undefined && state.question === question;
  return {
    answer: state.answer,
    fresh: current && state.answer !== undefined,
    error: current ? state.error : undefined,
    retry: () => setAttempt((count) => count + 1),
  };
}
