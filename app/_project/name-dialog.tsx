import { type ReactNode, type SyntheticEvent, useState } from "react";
import { useAction } from "@/app/_lib/use-action";
import { Button } from "@/app/_ui/button";
import { Dialog, DialogActions } from "@/app/_ui/dialog";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Field, Input } from "@/app/_ui/field";

interface NameDialogProps {
  readonly title: string;
  readonly label: string;
  readonly initial: string;
  readonly action: string;
  /** Throws to refuse the name. */
  readonly onSubmit: (name: string) => void | Promise<void>;
  readonly onClose: () => void;
}

export function NameDialog({ title, label, initial, action, onSubmit, onClose }: NameDialogProps): ReactNode {
  const [name, setName] = useState(initial);
  const naming = useAction();

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    void naming.run(async () => {
      await onSubmit(name.trim());
      onClose();
    });
  }

  return (
    <Dialog title={title} onClose={onClose}>
      <form onSubmit={submit} className="space-y-4">
        <Field label={label}>
          {(id) => (
            <Input
              id={id}
              data-autofocus
              required
              value={name}
              onFocus={(event) => event.target.select()}
              onChange={(event) => setName(event.target.value)}
            />
          )}
        </Field>
        <ErrorNotice title="That did not work" error={naming.error} />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={naming.busy}>
            {action}
          </Button>
        </DialogActions>
      </form>
    </Dialog>
  );
}
