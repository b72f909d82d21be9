import Link from "next/link";
import type { ReactNode } from "react";
import { AccountMenu } from "@/app/_account/account-menu";
import { Logo } from "./logo";
import { ThemeSwitch } from "./theme-switch";

/** The frame of every page outside a project. */
export function PageFrame({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="mx-auto flex min-h-dvh max-w-5xl flex-col px-4 sm:px-8">
      <header className="flex h-16 items-center justify-between">
        <Link
          href="/"
          prefetch={false}
          className="flex items-center gap-2 rounded text-base font-semibold tracking-tight"
        >
          <Logo />
          Soapstone
        </Link>
        <div className="flex items-center gap-1">
          <ThemeSwitch />
          <AccountMenu />
        </div>
      </header>
      <main className="flex flex-1 flex-col pb-16">{children}</main>
    </div>
  );
}
