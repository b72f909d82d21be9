"use client";

import { Hourglass } from "lucide-react";
import type { ReactNode } from "react";
import { SignInLink } from "./sign-in-link";

interface ExpiryNoticeProps {
  /** What signing in keeps. Undefined where it is not the reader's to keep. */
  readonly keeps: string | undefined;
  readonly children: ReactNode;
}

/** Says when projects without an account are deleted. */
export function ExpiryNotice({ keeps, children }: ExpiryNoticeProps): ReactNode {
  return (
    <p className="flex gap-2 rounded-lg bg-warning-wash px-3 py-2">
      <Hourglass aria-hidden className="mt-0.5 size-4 shrink-0 text-warning" />
      <span>
        {children}{" "}
        {keeps && (
          <>
            <SignInLink className="link">Sign in</SignInLink> to keep {keeps}.
          </>
        )}
      </span>
    </p>
  );
}
