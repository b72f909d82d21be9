"use client";

import { FileQuestionMark } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { EmptyState, LoadingState } from "@/app/_ui/states";
import { useProject } from "../context";
import { DiagnosticsDrawer } from "../problems/diagnostics-drawer";
import { useFilePlace } from "../use-file-place";
import { SaveBar } from "./save-bar";
import { SourceFile } from "./source-file";
import { firstSource, useDrafts } from "./use-drafts";

export function Sources(): ReactNode {
  const { routes } = useProject();
  const edited = useDrafts();
  const { file = firstSource(edited) } = useFilePlace();
  const { diagnostics, changes } = edited;
  const isEditing = changes.size > 0;
  const listed = useMemo(() => {
    const own = diagnostics.filter((found) => found.file === file);
    // An edit here may break another file.
    return isEditing ? [...own, ...diagnostics.filter((found) => found.file !== file)] : own;
  }, [diagnostics, file, isEditing]);

  if (!edited.isLoaded) return <LoadingState label="Loading the file…" />;
  return (
    <>
      {edited.paths.includes(file) ? (
        <SourceFile key={file} edited={edited} path={file} />
      ) : (
        <EmptyState icon={FileQuestionMark} title="No such file">
          {file} is not among this project's files. Pick one in the sidebar.
        </EmptyState>
      )}
      <DiagnosticsDrawer diagnostics={listed} linkTo={routes.sources} />
      {edited.canEdit && <SaveBar edited={edited} />}
    </>
  );
}
