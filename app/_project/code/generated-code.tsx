"use client";

import { FileQuestionMark } from "lucide-react";
import type { ReactNode } from "react";
import { Loaded } from "@/app/_ui/loaded";
import { Notice } from "@/app/_ui/notice";
import { Progress } from "@/app/_ui/progress";
import { EmptyState } from "@/app/_ui/states";
import type { GeneratedList } from "@/lib/server/api/views";
import { useDerived, useProject } from "../context";
import { FilePane } from "../file-pane";
import { DiagnosticsDrawer } from "../problems/diagnostics-drawer";
import { useFilePlace } from "../use-file-place";
import { firstGenerated } from "./generated-files";
import { TypeCheckBadge, useTypeCheck } from "./type-check";

export function GeneratedCode(): ReactNode {
  const list = useDerived<GeneratedList>("/generated");
  if (!list.data && !list.error) {
    return (
      <div className="m-auto w-64">
        <Progress label="Generating TypeScript…" />
      </div>
    );
  }
  return (
    <Loaded resource={list} what="the generated code">
      {({ files }) => <GeneratedFile files={files} />}
    </Loaded>
  );
}

function GeneratedFile({ files }: GeneratedList): ReactNode {
  const { routes } = useProject();
  const { file = firstGenerated(files), place } = useFilePlace();
  const check = useTypeCheck();
  if (!files.some(({ path }) => path === file)) {
    return (
      <EmptyState icon={FileQuestionMark} title="No such file">
        The generated package has no {file}. Pick a file in the sidebar.
      </EmptyState>
    );
  }
  const errors = check.status === "failed" ? check.diagnostics : [];
  const markers = errors.filter((error) => error.file === file);
  return (
    <>
      <FilePane
        key={file}
        from="generated"
        path={file}
        place={place}
        markers={markers}
        actions={<TypeCheckBadge check={check} />}
      />
      <DiagnosticsDrawer diagnostics={errors} linkTo={routes.code} />
      {check.status === "stopped" && (
        <Notice tone="warning" title="The type check did not finish" className="m-2">
          {check.reason}
        </Notice>
      )}
    </>
  );
}
