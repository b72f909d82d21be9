"use client";

import { FileCode2, FileQuestionMark } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { encodePath } from "@/app/_lib/api";
import type { Place } from "@/app/_ui/code/types";
import { Loaded } from "@/app/_ui/loaded";
import { Notice } from "@/app/_ui/notice";
import { Progress } from "@/app/_ui/progress";
import { EmptyState } from "@/app/_ui/states";
import type { FileText, GeneratedList } from "@/lib/server/api/views";
import { useGenerated, useProject } from "../context";
import { FilePane } from "../file-pane";
import { DiagnosticsDrawer } from "../problems/diagnostics-drawer";
import { useFilePlace } from "../use-file-place";
import { firstGenerated } from "./generated-files";
import { TypeCheckBadge, useTypeCheck } from "./type-check";
import { useSchemaJump } from "./use-schema-jump";
import { WorkspaceBadge } from "./workspace-badge";

export function GeneratedCode(): ReactNode {
  const list = useGenerated<GeneratedList>("/generated");
  const { file } = useFilePlace();
  if (!list.data && !list.error) {
    return (
      <div className="m-auto w-64">
        <Progress label="Generating TypeScript…" />
      </div>
    );
  }
  return (
    <Loaded resource={list} what="the generated code">
      {({ files }) =>
        file === undefined || files.some(({ path }) => path === file) ? (
          <GeneratedFile path={file ?? firstGenerated(files)} />
        ) : (
          <EmptyState icon={FileQuestionMark} title="No such file">
            The generated package has no {file}. Pick a file in the sidebar.
          </EmptyState>
        )
      }
    </Loaded>
  );
}

function GeneratedFile({ path }: { path: string }): ReactNode {
  const { routes } = useProject();
  const { place } = useFilePlace();
  const file = useGenerated<FileText>(`/generated/${encodePath(path)}`);
  const check = useTypeCheck();
  const schema = useSchemaJump(path);
  const [missedIn, setMissedIn] = useState<string>();
  const errors = useMemo(() => (check.status === "failed" ? check.diagnostics : []), [check]);
  const markers = useMemo(() => errors.filter((error) => error.file === path), [errors, path]);
  const run = async (cursor: Place): Promise<void> =>
    setMissedIn((await schema.go(file.data?.text ?? "", cursor)) ? undefined : path);

  return (
    <>
      <FilePane
        key={path}
        path={path}
        file={file}
        place={place}
        markers={markers}
        jump={
          /^src\/(types\/|services\/|index)/.test(path) ? { label: "Go to schema", icon: FileCode2, run } : undefined
        }
        status={<WorkspaceBadge busy={schema.busy} error={schema.error} />}
        actions={<TypeCheckBadge check={check} />}
      />
      {missedIn === path && (
        <Notice tone="neutral" title="Put the cursor on a type or a member first" className="m-2" />
      )}
      <DiagnosticsDrawer diagnostics={errors} linkTo={routes.code} />
      {check.status === "stopped" && (
        <Notice tone="warning" title="The type check did not finish" className="m-2">
          {check.reason}
        </Notice>
      )}
    </>
  );
}
