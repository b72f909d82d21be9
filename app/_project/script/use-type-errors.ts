import { useEffect, useState } from "react";
import type { Marker } from "@/app/_ui/code/types";
import { useWorkspace } from "../code/use-workspace";

export const SCRIPT_PATH = "script.ts";
const PAUSE_MS = 300;

interface TypeErrors {
  /** Undefined until the first check has ended. */
  readonly markers: readonly Marker[] | undefined;
  readonly busy: boolean;
  readonly error: string | undefined;
}

export function useTypeErrors(text: string): TypeErrors {
  const workspace = useWorkspace();
  const [found, setFound] = useState<{ markers?: Marker[]; error?: string }>();
  useEffect(() => {
    let wanted = true;
    const timer = setTimeout(() => {
      workspace?.ask("problems", { path: `/${SCRIPT_PATH}`, text, offset: 0 }).then(
        (markers) => wanted && setFound({ markers }),
        (failure: Error) => wanted && setFound({ error: failure.message }),
      );
    }, PAUSE_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [workspace, text]);
  return { markers: found?.markers, busy: workspace !== undefined && !found, error: found?.error };
}
