"use client";

import { useRouter } from "next/navigation";
import { createContext, type ReactNode, use, useEffect, useEffectEvent, useRef, useState } from "react";
import { guardSession } from "@/app/_lib/api";
import type { AccountView } from "@/lib/server/api/accounts";
import { isSignedIn, SessionDialog } from "./session-dialog";

interface Session {
  /** Undefined while the database cannot be reached. */
  readonly account: AccountView | undefined;
  /** Set once the session has ended under this page: signs in without leaving it. */
  readonly resume?: (() => void) | undefined;
}

const Context = createContext<Session>({ account: undefined });

export function useSession(): Session {
  return use(Context);
}

/** Tells the pages who is signed in. When the session ends, requests wait while a dialog asks for a new one. */
export function SessionProvider({ account, children }: Session & { children: ReactNode }): ReactNode {
  const router = useRouter();
  const [state, setState] = useState<"live" | "asking" | "declined">("live");
  const waiting = useRef<((signedIn: boolean) => void)[]>([]);

  const guard = useEffectEvent(async (status: number): Promise<boolean> => {
    // Where signing in is optional, a project that is no longer ours is simply not found.
    if (state === "declined" || !(status === 401 || (status === 404 && account?.user))) return false;
    if ((await isSignedIn()) !== false) return false;
    setState("asking");
    return new Promise((resolve) => waiting.current.push(resolve));
  });
  useEffect(() => {
    guardSession((status) => guard(status));
    return () => guardSession(undefined);
  }, []);

  function finish(signedIn: boolean): void {
    setState(signedIn ? "live" : "declined");
    for (const resolve of waiting.current.splice(0)) resolve(signedIn);
    if (signedIn) router.refresh();
  }

  return (
    <Context value={{ account, resume: state === "live" ? undefined : () => setState("asking") }}>
      {children}
      {state === "asking" && account && <SessionDialog account={account} onFinish={finish} />}
    </Context>
  );
}
