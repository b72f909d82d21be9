import { Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { IconButton } from "@/app/_ui/button";
import { ConfirmDialog } from "../confirm-dialog";

/** `what` completes "Delete …". */
export function DeleteButton({ what, onDelete }: { what: string; onDelete: () => Promise<unknown> }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <IconButton icon={Trash2} label={`Delete ${what}`} onClick={() => setOpen(true)} />
      {open && (
        <ConfirmDialog
          title={`Delete ${what}?`}
          description="This cannot be undone."
          action="Delete"
          onConfirm={async () => void (await onDelete())}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}
