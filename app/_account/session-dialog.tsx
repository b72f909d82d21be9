import { type ReactNode, useEffect, useEffectEvent } from "react";
import { API } from "@/app/_lib/api";
import { Dialog } from "@/app/_ui/dialog";
import type { AccountView } from "@/lib/server/api/accounts";
import { PasswordForm } from "./password-form";

/** Undefined when the server does not say. Not by `api`, whose refusals lead here. */
export async function isSignedIn(): Promise<boolean | undefined> {
  const response = await fetch(`${API}/account`).catch(() => undefined);
  const account: AccountView | undefined = response?.ok ? await response.json().catch(() => undefined) : undefined;
  return account && account.user !== null;
}

interface SessionDialogProps {
  readonly account: AccountView;
  readonly onFinish: (signedIn: boolean) => void;
}

export function SessionDialog({ account, onFinish }: SessionDialogProps): ReactNode {
  // A provider's sign-in would replace this page, so it happens in another tab.
  const onReturn = useEffectEvent(async () => (await isSignedIn()) && onFinish(true));
  useEffect(() => {
    window.addEventListener("focus", onReturn);
    return () => window.removeEventListener("focus", onReturn);
  }, []);

  return (
    <Dialog
      title="Sign in to go on"
      description="You are signed out. What you typed is still here, and what you asked for is done once you sign in."
      onClose={() => onFinish(false)}
    >
      {account.user?.hasPassword !== false && (
        <PasswordForm entrance="sign-in" email={account.user?.email} onSignedIn={() => onFinish(true)} />
      )}
      <p className="text-muted">
        <a href="/sign-in" target="_blank" rel="noreferrer" className="link">
          Sign in from a new tab
        </a>
        {account.providers.length > 0 && ` with ${account.providers.map(({ name }) => name).join(" or ")}`}, then come
        back to this one.
      </p>
    </Dialog>
  );
}
