"use client";

import type { ReactNode } from "react";
import { api } from "@/app/_lib/api";
import { useAction } from "@/app/_lib/use-action";
import { Button } from "@/app/_ui/button";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Form, FormField } from "@/app/_ui/form";
import { Notice } from "@/app/_ui/notice";
import { CURRENT_PASSWORD, NEW_PASSWORD } from "./password-form";

export function ChangePassword({ email }: { email: string }): ReactNode {
  const action = useAction<true>();

  async function change(value: (name: string) => string, form: HTMLFormElement): Promise<true> {
    const json = { currentPassword: value("currentPassword"), newPassword: value("newPassword") };
    await api("/api/auth/change-password", { json });
    form.reset();
    return true;
  }

  return (
    <Form onSubmit={(value, form) => action.run(() => change(value, form))} className="space-y-3">
      {/* Tells a password manager which entry to update. */}
      <input hidden readOnly name="email" autoComplete="username" value={email} />
      <div className="grid gap-3 sm:grid-cols-2">
        <FormField label="Current password" name="currentPassword" {...CURRENT_PASSWORD} />
        <FormField label="New password" name="newPassword" {...NEW_PASSWORD} />
      </div>
      <ErrorNotice title="The password is unchanged" error={action.error} />
      {action.result && <Notice tone="success" title="The password is changed" />}
      <Button type="submit" busy={action.busy}>
        Change password
      </Button>
    </Form>
  );
}
