import { useSearchParams } from "next/navigation";
import { useMemo } from "react";
import type { Place } from "@/app/_ui/code/types";

/** The `file`, `line` and `column` of the address in view. */
export function useFilePlace(): { file: string | undefined; place: Place | undefined } {
  const query = useSearchParams();
  return useMemo(() => {
    const line = Number(query.get("line"));
    const column = Number(query.get("column")) || undefined;
    return { file: query.get("file") ?? undefined, place: line > 0 ? { line, column } : undefined };
  }, [query]);
}
