import { Pencil, Save, Trash2, Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Action } from "@/app/_lib/use-action";
import { useShortcut } from "@/app/_lib/use-shortcut";
import { Button, IconButton } from "@/app/_ui/button";
import { ConfirmDialog } from "../confirm-dialog";
import { useProject } from "../context";
import { NameDialog } from "../name-dialog";
import type { ScriptDraft } from "./use-script-draft";

export function ScriptActions({ draft, saving }: { draft: ScriptDraft; saving: Action<void> }): ReactNode {
  const canEdit = useProject().project.can.includes("edit");
  const [dialog, setDialog] = useState<"new" | "rename" | "delete" | "revert">();
  const { saved, isChanged } = draft;
  const onClose = (): void => setDialog(undefined);

  function save(): void {
    if (!canEdit || saving.busy) return;
    if (!saved || saving.error?.problem?.code === "unknown-script") setDialog("new");
    else if (isChanged) void saving.run(() => draft.save());
  }
  useShortcut("Mod+s", save);

  return (
    <>
      {isChanged && <IconButton icon={Undo2} label="Revert the script" onClick={() => setDialog("revert")} />}
      {canEdit && saved && (
        <>
          <IconButton icon={Pencil} label="Rename the script" onClick={() => setDialog("rename")} />
          <IconButton icon={Trash2} label="Delete the script" onClick={() => setDialog("delete")} />
        </>
      )}
      {canEdit && (
        <Button size="sm" icon={Save} busy={saving.busy} disabled={saved && !isChanged} onClick={save}>
          Save
        </Button>
      )}
      {(dialog === "new" || dialog === "rename") && (
        <NameDialog
          title={dialog === "new" ? "Save the script with the project" : "Rename the script"}
          label="Name"
          initial={saved?.name ?? ""}
          action="Save"
          onSubmit={dialog === "new" ? draft.saveAsNew : draft.save}
          onClose={onClose}
        />
      )}
      {dialog === "delete" && (
        <ConfirmDialog
          title={`Delete ${saved?.name}?`}
          description="It goes for everyone who has the project."
          action="Delete"
          onConfirm={draft.remove}
          onClose={onClose}
        />
      )}
      {dialog === "revert" && (
        <ConfirmDialog
          title={saved ? "Go back to the saved script?" : "Go back to the example?"}
          description="Your unsaved changes will be lost."
          action="Revert"
          onConfirm={draft.revert}
          onClose={onClose}
        />
      )}
    </>
  );
}
