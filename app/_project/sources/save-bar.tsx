import { Save } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { api, toApiError } from "@/app/_lib/api";
import { plural } from "@/app/_lib/format";
import { useAction } from "@/app/_lib/use-action";
import { useShortcut } from "@/app/_lib/use-shortcut";
import { Button } from "@/app/_ui/button";
import { ErrorNotice } from "@/app/_ui/error-notice";
import type { ProjectView } from "@/lib/server/api/views";
import { ConfirmDialog } from "../confirm-dialog";
import { useProject } from "../context";
import { summarise } from "../problems/diagnostic-list";
import type { EditedProject } from "./use-drafts";
import { useLiveCheck } from "./use-live-check";

/** The state of all unsaved changes, which are saved together as one revision. */
export function SaveBar({ edited }: { edited: EditedProject }): ReactNode {
  const { base, routes } = useProject();
  const { drafts, changes, check, project, isVolatile } = edited;
  const router = useRouter();
  const checkError = useLiveCheck(edited);
  const saving = useAction();
  const [discarding, setDiscarding] = useState(false);
  const [tried, setTried] = useState<unknown>();

  function save(): void {
    const sent = drafts.state.changes;
    if (sent.size === 0 || saving.busy) return;
    setTried(sent);
    void saving.run(async () => {
      try {
        drafts.settle(sent, await api<ProjectView>(`${base}/revisions`, { json: { changes: [...sent.values()] } }));
      } catch (error) {
        // The new revision brings a new check, and that the other version.
        if (toApiError(error).problem?.code === "conflict") router.refresh();
        throw error;
      }
      router.refresh();
    });
  }
  useShortcut("Mod+s", save);

  const [conflict] = check?.conflicts.filter(({ path }) => changes.has(path)) ?? [];
  const saveError = tried === changes && !conflict ? saving.error : undefined;
  const verdict =
    check?.of === changes ? summarise(check.diagnostics) || "No problems" : checkError ? "Not checked" : "Checking…";
  return (
    <>
      {(saveError ?? checkError) && (
        <div className="border-t p-2">
          <ErrorNotice
            title={saveError ? "Nothing was saved" : "The changes were not checked"}
            error={saveError ?? checkError}
          />
        </div>
      )}
      <div className="flex min-h-10 shrink-0 flex-wrap items-center gap-1.5 border-t bg-canvas py-1 pr-1.5 pl-4 text-xs">
        <p role="status" className="min-w-0 grow text-muted">
          {changes.size === 0
            ? `Saved as revision ${project.revision}`
            : `${plural(changes.size, "unsaved file")} · ${verdict}`}
          {isVolatile && changes.size > 0 && " · This browser cannot keep them through a reload"}
          {conflict && (
            <>
              {" · "}
              <Link href={routes.sources({ file: conflict.path })} prefetch={false} className="link">
                Settle the conflict in {conflict.path} to save
              </Link>
            </>
          )}
        </p>
        {changes.size > 0 && (
          <Button variant="ghost" size="sm" onClick={() => setDiscarding(true)}>
            Discard all
          </Button>
        )}
        <Button variant="primary" size="sm" icon={Save} busy={saving.busy} disabled={changes.size === 0} onClick={save}>
          Save
        </Button>
      </div>
      {discarding && (
        <ConfirmDialog
          title="Discard all changes?"
          description={`The changes to ${plural(changes.size, "file")} will be lost.`}
          action="Discard"
          onClose={() => setDiscarding(false)}
          onConfirm={() => {
            for (const path of changes.keys()) drafts.replace(path);
            history.replaceState(null, "", routes.sources());
          }}
        />
      )}
    </>
  );
}
