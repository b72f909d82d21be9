import type { ReactNode } from "react";
import { api } from "@/app/_lib/api";
import { useAction } from "@/app/_lib/use-action";
import { Button } from "@/app/_ui/button";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Form, FormField } from "@/app/_ui/form";
import type { Entrance } from "./paths";

/** As in lib/server/api/accounts.ts, whose schemas would weigh on every page. */
const MIN_LENGTH = 8;

export const NEW_PASSWORD = {
  type: "password",
  autoComplete: "new-password",
  minLength: MIN_LENGTH,
  placeholder: `${MIN_LENGTH} characters or more`,
};

export const CURRENT_PASSWORD = { type: "password", autoComplete: "current-password" };

interface PasswordFormProps {
  readonly entrance: Entrance;
  readonly email?: string | undefined;
  readonly onSignedIn: () => void;
}

export function PasswordForm({ entrance, email, onSignedIn }: PasswordFormProps): ReactNode {
  const action = useAction<true>();
  const isNew = entrance === "sign-up";
  const busy = action.busy || action.result === true;

  async function enter(value: (name: string) => string): Promise<true> {
    await api(`/api/auth/${entrance}/email`, { json: { email: value("email"), password: value("password") } });
    onSignedIn();
    return true;
  }

  return (
    <Form onSubmit={(value) => action.run(() => enter(value))} className="space-y-4">
      <FormField label="E-mail address" name="email" type="email" autoComplete="username" defaultValue={email} />
      <FormField label="Password" name="password" data-autofocus {...(isNew ? NEW_PASSWORD : CURRENT_PASSWORD)} />
      <ErrorNotice title={isNew ? "No account was made" : "Not signed in"} error={action.error} />
      <Button type="submit" variant="primary" size="lg" busy={busy} className="w-full">
        {isNew ? "Create account" : "Sign in"}
      </Button>
    </Form>
  );
}
