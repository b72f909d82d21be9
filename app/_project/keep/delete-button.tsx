import { Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useAction } from "@/app/_lib/use-action";
import { Button, IconButton } from "@/app/_ui/button";
import { Dialog, DialogActions } from "@/app/_ui/dialog";
import { ErrorNotice } from "@/app/_ui/error-notice";

/** `what` completes "Delete …". */
export function DeleteButton({ what, onDelete }: { what: string; onDelete: () => Promise<unknown> }): ReactNode {
  const [open, setOpen] = useState(false);
  const deletion = useAction();
  return (
    <>
      <IconButton icon={Trash2} label={`Delete ${what}`} onClick={() => setOpen(true)} />
      {open && (
        <Dialog title={`Delete ${what}?`} description="This cannot be undone." onClose={() => setOpen(false)}>
          <ErrorNotice title="Not deleted" error={deletion.error} />
          <DialogActions>
            <Button data-autofocus onClick={() => setOpen(false)}>
              Cancel
            </Button>
            <Button
              variant="danger"
              busy={deletion.busy}
              onClick={() => deletion.run(() => onDelete().then(() => setOpen(false)))}
            >
              Delete
            </Button>
          </DialogActions>
        </Dialog>
      )}
    </>
  );
}
