"use client";

import { Download, FileQuestionMark } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { encodePath } from "@/app/_lib/api";
import { buttonClass } from "@/app/_ui/button";
import { EmptyState } from "@/app/_ui/states";
import type { ProjectView } from "@/lib/server/api/views";
import { useProject } from "../context";
import { FilePane } from "../file-pane";
import { DiagnosticsDrawer } from "../problems/diagnostics-drawer";
import { useFilePlace } from "../use-file-place";

export function firstSource(project: ProjectView): string {
  return project.entries[0] ?? project.files[0]?.path ?? "";
}

export function Sources(): ReactNode {
  const { project, routes, base } = useProject();
  const { file = firstSource(project), place } = useFilePlace();
  const diagnostics = useMemo(() => project.diagnostics.filter((found) => found.file === file), [project, file]);
  if (!project.files.some(({ path }) => path === file)) {
    return (
      <EmptyState icon={FileQuestionMark} title="No such file">
        {file} is not among this project's files. Pick one in the sidebar.
      </EmptyState>
    );
  }
  const download = (
    <a
      href={`${base}/files/${encodePath(file)}?download`}
      download
      className={buttonClass({ variant: "ghost", size: "sm" })}
    >
      <Download aria-hidden className="size-[1.1em]" />
      Original
    </a>
  );
  return (
    <>
      <FilePane key={file} from="files" path={file} place={place} markers={diagnostics} actions={download} />
      <DiagnosticsDrawer diagnostics={diagnostics} linkTo={routes.sources} />
    </>
  );
}
