import { Braces, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useMemo } from "react";
import { api, withQuery } from "@/app/_lib/api";
import { useAction } from "@/app/_lib/use-action";
import { Badge } from "@/app/_ui/badge";
import { Button } from "@/app/_ui/button";
import type { Place } from "@/app/_ui/code/types";
import { Notice } from "@/app/_ui/notice";
import { EmptyState } from "@/app/_ui/states";
import type { GeneratedPlace } from "@/lib/server/api/sources";
import { ConflictNotice } from "../conflict-notice";
import { useProject } from "../context";
import { FilePane } from "../file-pane";
import { useFilePlace } from "../use-file-place";
import { FileActions } from "./file-actions";
import type { EditedProject } from "./use-drafts";
import { useSourceText } from "./use-source-text";

export function SourceFile({ edited, path }: { edited: EditedProject; path: string }): ReactNode {
  const { base, routes } = useProject();
  const { drafts, changes, check, diagnostics, canEdit } = edited;
  const { place } = useFilePlace();
  const router = useRouter();
  const jumping = useAction();
  const change = changes.get(path);
  const saved = useSourceText(edited, change?.from ?? path);
  const markers = useMemo(() => diagnostics.filter(({ file }) => file === path), [diagnostics, path]);
  const conflict =
    change && check && check.revision > change.base && check.conflicts.find((found) => found.path === path);
  const other = conflict && conflict.theirs !== null ? { label: "Their version", value: conflict.theirs } : undefined;

  function edit(text: string): void {
    const begun = drafts.state.changes.get(path) ?? (saved.data && { path, base: saved.data.revision });
    const isUndone = text === saved.data?.text && begun?.from === undefined;
    if (begun) drafts.replace(path, isUndone ? undefined : { ...begun, text });
  }

  function keepMine(): void {
    if (!change || !check) return;
    const { from: _, ...added } = { text: saved.data?.text ?? "", ...change };
    // What they removed can only come back as a new file.
    drafts.replace(path, { ...(other ? change : added), base: check.revision });
  }

  function jump({ line }: Place): void {
    void jumping.run(async (signal) => {
      const query = { file: change?.from ?? path, line: savedLine(line, change?.text, saved.data?.text) };
      const target = await api<GeneratedPlace>(withQuery(`${base}/generated-from`, query), { signal });
      history.replaceState(null, "", routes.sources({ file: path, line }));
      router.push(routes.code(target));
    });
  }

  const notice = conflict && (
    <ConflictNotice
      title={`Someone else ${other ? "changed" : "removed or renamed"} this file meanwhile`}
      compares={other !== undefined && !change.remove}
      onKeepMine={keepMine}
      onTakeTheirs={() => drafts.replace(path)}
    />
  );
  if (change?.remove) {
    return (
      <>
        {notice}
        <EmptyState icon={Trash2} title={path} action={<Button onClick={() => drafts.replace(path)}>Restore</Button>}>
          This file goes when you save.
        </EmptyState>
      </>
    );
  }
  return (
    <FilePane
      path={path}
      file={change?.text === undefined ? saved : { ...saved, data: { text: change.text }, error: undefined }}
      place={place}
      markers={markers}
      other={other}
      onChange={canEdit ? edit : undefined}
      jump={{ label: "Go to TypeScript", icon: Braces, run: jump }}
      status={
        change ? (
          <Badge tone="warning">Unsaved</Badge>
        ) : (
          !canEdit && <Badge title="Fork the project to edit it">Read-only</Badge>
        )
      }
      actions={<FileActions edited={edited} path={path} />}
    >
      {notice}
      {jumping.error && <Notice tone="neutral" title={jumping.error.message} className="m-2" />}
    </FilePane>
  );
}

/** The TypeScript was made from the saved text, where unsaved edits may have moved the line. */
function savedLine(line: number, edited: string | undefined, saved: string | undefined): number {
  const wanted = edited?.split("\n")[line - 1];
  const matches = saved?.split("\n").flatMap((text, index) => (text === wanted ? index + 1 : [])) ?? [];
  return matches.sort((a, b) => Math.abs(a - line) - Math.abs(b - line))[0] ?? line;
}
