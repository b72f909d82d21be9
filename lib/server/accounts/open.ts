import type { ServerContext } from "../context.js";
import { logError } from "../operations/log.js";
import type { Auth } from "./better-auth.js";
import { applyExpirySetting, sweep } from "./expiry.js";

/** It lives outside the Next.js bundle, and loads Better Auth only when someone signs in. */
export interface Accounts {
  auth(): Promise<Auth>;
  close(): Promise<void>;
}

const SWEEP_INTERVAL_MS = 600_000;

export async function openAccounts(store: Pick<ServerContext, "db" | "settings" | "masterKey">): Promise<Accounts> {
  // The sweep tries again, so a full disk need not keep the server from starting.
  await applyExpirySetting(store).catch((error) => logError(error, "Projects could not be given their expiry"));
  const closing = new AbortController();
  let sweeping = Promise.resolve();
  const sweepAgain = (): void => {
    sweeping = sweeping.then(() => sweep(store, closing.signal)).catch((error) => logError(error, "The sweep failed"));
  };
  const timer = setInterval(sweepAgain, SWEEP_INTERVAL_MS).unref();
  if (store.settings.accounts.anonymousDays) sweepAgain();
  let auth: Promise<Auth> | undefined;
  return {
    auth() {
      auth ??= import("./better-auth.js").then(({ openAuth }) => openAuth(store));
      return auth;
    },
    close() {
      clearInterval(timer);
      closing.abort();
      return sweeping;
    },
  };
}
