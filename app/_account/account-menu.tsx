"use client";

import { CircleUserRound, FolderOpen, KeyRound, LogIn, LogOut } from "lucide-react";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { api } from "@/app/_lib/api";
import { useAction } from "@/app/_lib/use-action";
import { buttonClass } from "@/app/_ui/button";
import { cx } from "@/app/_ui/cx";
import { Dialog } from "@/app/_ui/dialog";
import { Menu, MenuItem } from "@/app/_ui/menu";
import { useSession } from "./context";
import { ENTRANCE } from "./paths";
import { SignInLink } from "./sign-in-link";

/** "Sign in", or the menu of whoever is. A `compact` one is an icon on a narrow screen. */
export function AccountMenu({ compact = false }: { compact?: boolean }): ReactNode {
  const { account, resume } = useSession();
  const pathname = usePathname();
  const leaving = useAction();
  if (!account || ENTRANCE.test(pathname)) return null;

  if (resume || !account.user) {
    const look = {
      className: cx(buttonClass({ variant: "ghost" }), compact && "max-lg:w-8 max-lg:px-0!"),
      children: (
        <>
          <LogIn aria-hidden className="size-[1.1em]" />
          <span className={cx(compact && "max-lg:sr-only")}>Sign in</span>
        </>
      ),
    };
    return resume ? <button type="button" onClick={resume} {...look} /> : <SignInLink {...look} />;
  }

  async function signOut(): Promise<void> {
    await api("/api/auth/sign-out", { json: {} });
    location.assign("/");
  }

  return (
    <>
      <Menu icon={CircleUserRound} label="Account menu">
        <p className="wrap-anywhere mb-1 border-b px-2.5 py-2 font-medium">
          <span className="block text-xs font-normal text-muted">Signed in as </span>
          {account.user.email}
        </p>
        <MenuItem icon={FolderOpen} run="/">
          Your projects
        </MenuItem>
        <MenuItem icon={KeyRound} run="/account">
          Account and API tokens
        </MenuItem>
        <MenuItem icon={LogOut} run={() => leaving.run(signOut)}>
          Sign out
        </MenuItem>
      </Menu>
      {leaving.error && (
        <Dialog title="You are still signed in" onClose={leaving.reset}>
          <p>{leaving.error.message}</p>
        </Dialog>
      )}
    </>
  );
}
