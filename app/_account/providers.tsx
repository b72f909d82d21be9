import type { ReactNode } from "react";
import { api } from "@/app/_lib/api";
import { useAction } from "@/app/_lib/use-action";
import { Button } from "@/app/_ui/button";
import { ErrorNotice } from "@/app/_ui/error-notice";
import { Notice } from "@/app/_ui/notice";
import type { AccountView } from "@/lib/server/api/accounts";
import { entrancePath } from "./paths";

export function ProviderButton({ id, name, next }: AccountView["providers"][number] & { next: string }): ReactNode {
  const action = useAction();
  async function leave(): Promise<void> {
    // The sign-in page sends on whoever is signed in, and shows everyone else the error.
    const back = entrancePath("sign-in", next);
    const json = { provider: id, callbackURL: back, errorCallbackURL: back };
    location.assign((await api<{ url: string }>("/api/auth/sign-in/social", { json })).url);
  }
  return (
    <>
      <Button size="lg" busy={action.busy} className="w-full" onClick={() => action.run(leave)}>
        <span className="truncate">Continue with {name}</span>
      </Button>
      <ErrorNotice title="Not signed in" error={action.error} />
    </>
  );
}

const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/^account_not_linked$/, "That e-mail address has an account that signs in another way. Use that way."],
  [/^signup_disabled$/, "You have no account here, and this server makes no new ones. Ask its operator for one."],
  [/^access_denied$/, "The sign-in was cancelled or refused at the provider."],
  [/^email_(not_found|is_missing|not_verified)$/, "The provider gave no verified e-mail address. Add one there first."],
  [/^state_|^please_restart/, "The sign-in took too long, or began in another browser. Try again."],
];

/** Anyone can write the code into a link, so it is shown only if it looks like one. */
export function ProviderError({ code }: { code: string }): ReactNode {
  const named = /^[a-z]+(_[a-z]+){0,5}$/i.test(code) ? ` (${code})` : "";
  return (
    <Notice tone="error" title="Not signed in">
      {CAUSES.find(([pattern]) => pattern.test(code))?.[1] ??
        `The provider did not sign you in${named}. Try again, or tell this server's operator.`}
    </Notice>
  );
}
