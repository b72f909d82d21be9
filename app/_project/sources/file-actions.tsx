import { Download, Pencil, Trash2, Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { encodePath } from "@/app/_lib/api";
import { buttonClass, IconButton } from "@/app/_ui/button";
import { ConfirmDialog } from "../confirm-dialog";
import { useProject } from "../context";
import { NameDialog } from "../name-dialog";
import { removeFile, renameFile } from "./file-changes";
import type { EditedProject } from "./use-drafts";

export function FileActions({ edited, path }: { edited: EditedProject; path: string }): ReactNode {
  const { base, routes } = useProject();
  const [dialog, setDialog] = useState<"rename" | "remove" | "revert">();
  const change = edited.changes.get(path);
  const savedPath = edited.project.files.find((file) => file.path === (change?.from ?? path))?.path;
  const show = (file: string | undefined): void =>
    history.replaceState(null, "", routes.sources(file === undefined ? undefined : { file }));
  const onClose = (): void => setDialog(undefined);
  const remove = (): void => {
    removeFile(edited, path);
    show(savedPath);
  };

  return (
    <>
      {savedPath !== undefined && (
        <a
          href={`${base}/files/${encodePath(savedPath)}?download`}
          download
          className={buttonClass({ variant: "ghost", size: "sm" })}
        >
          <Download aria-hidden className="size-[1.1em]" />
          Original
        </a>
      )}
      {change && <IconButton icon={Undo2} label="Revert the file" onClick={() => setDialog("revert")} />}
      {edited.canEdit && (
        <>
          <IconButton icon={Pencil} label="Rename the file" onClick={() => setDialog("rename")} />
          <IconButton
            icon={Trash2}
            label="Remove the file"
            onClick={() => (change?.text === undefined ? remove() : setDialog("remove"))}
          />
        </>
      )}
      {dialog === "rename" && (
        <NameDialog
          title="Rename the file"
          label="Path"
          initial={path}
          action="Rename"
          onClose={onClose}
          onSubmit={(name) => {
            renameFile(edited, path, name);
            show(name);
          }}
        />
      )}
      {dialog === "remove" && (
        <ConfirmDialog
          title={`Remove ${path}?`}
          description={LOST}
          action="Remove"
          onConfirm={remove}
          onClose={onClose}
        />
      )}
      {dialog === "revert" && (
        <ConfirmDialog
          title={`Revert ${path}?`}
          description={LOST}
          action="Revert"
          onClose={onClose}
          onConfirm={() => {
            edited.drafts.replace(path);
            show(savedPath);
          }}
        />
      )}
    </>
  );
}

const LOST = "Your unsaved changes to it will be lost.";
