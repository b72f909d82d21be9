import { useEffect, useState } from "react";
import { type ApiError, api, toApiError } from "@/app/_lib/api";
import type { OptionsPreview } from "@/lib/server/api/options";
import { useProject } from "../context";

const PAUSE_MS = 250;

export interface Preview {
  /** The last that could be made: it stays in sight while the options are being mended. */
  readonly data: OptionsPreview | undefined;
  readonly error: ApiError | undefined;
  readonly busy: boolean;
}

/** `json` is undefined while the draft cannot be read. One request runs at a time, as each keeps a worker busy. */
export function usePreview(json: string | undefined, path: string | undefined): Preview {
  const { base, project } = useProject();
  const wanted = `${project.revision} ${path} ${json}`;
  const [running, setRunning] = useState(false);
  const [last, setLast] = useState<{ key?: string; data?: OptionsPreview | undefined; error?: ApiError }>({});
  const isCurrent = json === undefined || last.key === wanted;

  useEffect(() => {
    if (isCurrent || running) return;
    const timer = setTimeout(async () => {
      setRunning(true);
      try {
        const data = await api<OptionsPreview>(`${base}/options/preview`, {
          json: { options: JSON.parse(json), path },
        });
        setLast({ key: wanted, data });
      } catch (error) {
        setLast(({ data }) => ({ key: wanted, data, error: toApiError(error) }));
      }
      setRunning(false);
    }, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [base, json, path, wanted, isCurrent, running]);

  return { data: last.data, error: last.key === wanted ? last.error : undefined, busy: !isCurrent };
}
