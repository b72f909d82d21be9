import { useEffect, useState } from "react";
import { type ApiError, api, encodePath, toApiError } from "@/app/_lib/api";
import type { Resource } from "@/app/_lib/use-resource";
import type { FileText } from "@/lib/server/api/views";
import { useProject } from "../context";
import type { EditedProject } from "./use-drafts";

export interface SavedText {
  readonly text: string;
  /** The text is no older than this, so an edit of it can take it as its base. */
  readonly revision: number;
}

/** The saved text of a file. It stays while the next revision's loads, so that the editor keeps its place. */
export function useSourceText({ project, saved }: EditedProject, path: string): Resource<SavedText> {
  const { base } = useProject();
  const { revision } = project;
  const exists = project.files.some((file) => file.path === path);
  const [loaded, setLoaded] = useState<SavedText>();
  const [error, setError] = useState<ApiError>();
  useEffect(() => {
    if (!exists || error) return;
    const stop = new AbortController();
    api<FileText>(`${base}/files/${encodePath(path)}`, { signal: stop.signal }).then(
      ({ text }) => setLoaded({ text, revision }),
      (failure: unknown) => stop.signal.aborted || setError(toApiError(failure)),
    );
    return () => stop.abort();
  }, [base, path, exists, revision, error]);

  const text = saved?.changes.get(path)?.text;
  const isNewer = saved && text !== undefined && saved.project.revision > (loaded?.revision ?? 0);
  return {
    data: isNewer ? { text, revision: saved.project.revision } : loaded,
    error,
    reload: () => setError(undefined),
  };
}
