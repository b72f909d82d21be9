"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import type { AccountView } from "@/lib/server/api/accounts";
import { PasswordForm } from "./password-form";
import { type Entrance, entrancePath } from "./paths";
import { ProviderButton, ProviderError } from "./providers";

interface EntranceCardProps {
  readonly entrance: Entrance;
  readonly account: AccountView;
  readonly next: string;
  readonly error: string | undefined;
}

const WORDS = {
  "sign-in": {
    title: "Sign in",
    other: { entrance: "sign-up", question: "New here?", link: "Create an account" },
    reset: "Forgot your password? This server sends no e-mail: ask its operator to reset it.",
  },
  "sign-up": {
    title: "Create an account",
    other: { entrance: "sign-in", question: "Have an account?", link: "Sign in" },
    reset: "This server sends no e-mail. If you forget your password, its operator resets it.",
  },
} as const;

export function EntranceCard({ entrance, account, next, error }: EntranceCardProps): ReactNode {
  const { title, other, reset } = WORDS[entrance];
  return (
    <div className="mx-auto w-full max-w-sm space-y-4 pt-4 sm:pt-12">
      <div className="space-y-2">
        <h1 className="text-2xl font-semibold tracking-tight">{title}</h1>
        <p className="text-pretty text-muted">
          {account.requireSignIn
            ? "This server is for people with an account."
            : "An account is optional: it opens your projects in any browser."}{" "}
          The projects that you made in this browser are kept, and move to your account.
        </p>
      </div>
      {error !== undefined && <ProviderError code={error} />}
      <div className="space-y-4 rounded-xl border bg-panel p-5 shadow-xs">
        {account.providers.length > 0 && (
          <div className="space-y-2">
            {account.providers.map((provider) => (
              <ProviderButton key={provider.id} {...provider} next={next} />
            ))}
            <p className="flex items-center gap-3 pt-2 text-xs text-muted before:h-px before:flex-1 before:bg-line after:h-px after:flex-1 after:bg-line">
              or
            </p>
          </div>
        )}
        {/* A whole new page, as all that the old one remembers was someone else's. */}
        <PasswordForm entrance={entrance} onSignedIn={() => location.replace(next)} />
        <p className="text-xs text-muted">{reset}</p>
      </div>
      <p className="text-center text-muted">
        {other.question}{" "}
        {account.signUp ? (
          <Link href={entrancePath(other.entrance, next)} prefetch={false} replace className="link">
            {other.link}
          </Link>
        ) : (
          `${account.providers.length > 0 ? "Try a provider above, or ask" : "Ask"} the operator for an account.`
        )}
      </p>
    </div>
  );
}
