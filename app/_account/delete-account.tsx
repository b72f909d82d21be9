"use client";

import { type ReactNode, useState } from "react";
import { API, api } from "@/app/_lib/api";
import { plural } from "@/app/_lib/format";
import { useAction } from "@/app/_lib/use-action";
import { Button } from "@/app/_ui/button";
import { Dialog, DialogActions } from "@/app/_ui/dialog";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Form, FormField } from "@/app/_ui/form";
import type { UserView } from "@/lib/server/api/accounts";
import { CURRENT_PASSWORD } from "./password-form";

interface DeleteAccountProps {
  readonly user: UserView;
  /** How many projects go with it. */
  readonly owned: number;
}

export function DeleteAccount(props: DeleteAccountProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button className="text-danger" onClick={() => setOpen(true)}>
        Delete account…
      </Button>
      {open && <Confirmation {...props} onClose={() => setOpen(false)} />}
    </>
  );
}

function Confirmation({ user, owned, onClose }: DeleteAccountProps & { onClose: () => void }): ReactNode {
  const [typed, setTyped] = useState("");
  const action = useAction();

  async function remove(password: string): Promise<void> {
    await api(`${API}/account`, { method: "DELETE", json: user.hasPassword ? { password } : { email: user.email } });
    location.replace("/");
  }

  return (
    <Dialog
      title="Delete your account?"
      description={`${owned > 0 ? `The ${plural(owned, "project")} that you own, with all share links, and your` : "Your"} secrets, history and API tokens go with it. This cannot be undone.`}
      onClose={onClose}
    >
      <Form onSubmit={(value) => action.run(() => remove(value("password")))} className="wrap-anywhere space-y-4">
        <FormField
          label={`Type ${user.email} to confirm`}
          name="confirmation"
          data-autofocus
          autoCapitalize="none"
          onChange={({ target }) => setTyped(target.value)}
        />
        {user.hasPassword && <FormField label="Password" name="password" {...CURRENT_PASSWORD} />}
        <ErrorNotice title="Nothing was deleted" error={action.error} />
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button
            type="submit"
            variant="danger"
            busy={action.busy}
            disabled={typed.trim().toLowerCase() !== user.email.toLowerCase()}
          >
            Delete for good
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
