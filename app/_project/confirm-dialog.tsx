import type { ReactNode } from "react";
import { useAction } from "@/app/_lib/use-action";
import { Button } from "@/app/_ui/button";
import { Dialog, DialogActions } from "@/app/_ui/dialog";
import { ErrorNotice } from "@/app/_ui/error-notice";

interface ConfirmDialogProps {
  readonly title: string;
  readonly description: string;
  readonly action: string;
  readonly onConfirm: () => void | Promise<void>;
  readonly onClose: () => void;
}

/** Asks before something that cannot be undone. */
export function ConfirmDialog({ title, description, action, onConfirm, onClose }: ConfirmDialogProps): ReactNode {
  const doing = useAction();
  const confirm = async (): Promise<void> => {
    await onConfirm();
    onClose();
  };
  return (
    <Dialog title={title} description={description} onClose={onClose}>
      <ErrorNotice title="That did not work" error={doing.error} />
      <DialogActions>
        <Button data-autofocus onClick={onClose}>
          Cancel
        </Button>
        <Button variant="danger" busy={doing.busy} onClick={() => doing.run(confirm)}>
          {action}
        </Button>
      </DialogActions>
    </Dialog>
  );
}
