import { AsyncLocalStorage } from "node:async_hooks";
import { once } from "node:events";
import { hashPassword, verifyPassword } from "better-auth/crypto";
import { betterAuth } from "better-auth/minimal";
import type { ProviderId } from "../api/accounts.js";
import type { ServerContext } from "../context.js";
import { log } from "../operations/log.js";
import { derivedKey } from "../storage/derived-key.js";
import { storageProblem } from "../storage/failures.js";
import { authOptions, providerOptions } from "./auth-options.js";

export interface Auth {
  /** Who is signed in. With `renewed`, a session in use is extended, and the cookies to set are added to it. */
  userOf(cookie: string, renewed?: string[]): Promise<string | undefined>;
  /** Asks one of Better Auth's endpoints: a POST where there is a body. */
  ask(path: string, cookie: string, body?: object): Promise<Response>;
  /** The same for a sign-in with a provider, which sends the browser back to `origin`. Undefined if it is silent. */
  askProvider(
    provider: ProviderId,
    origin: string,
    path: string,
    cookie: string,
    body?: object,
  ): Promise<Response | undefined>;
  hashPassword(password: string): Promise<string>;
  verifyPassword(input: { hash: string; password: string }): Promise<boolean>;
}

/** Better Auth itself would wait five minutes. */
const PROVIDER_MS = 15_000;

/** Better Auth logs a failing database and goes on, as if it had signed someone out. This gets the error back. */
const failures = new AsyncLocalStorage<unknown[]>();

async function unlessStorageFails<T>(work: () => Promise<T>): Promise<T> {
  const logged: unknown[] = [];
  const outcome = failures.run(logged, work);
  await outcome.catch(() => undefined);
  const failure = logged.find((error) => error instanceof Error && storageProblem(error));
  if (failure) throw failure;
  return outcome;
}

function onLog(_level: string, message: string, ...details: unknown[]): void {
  failures.getStore()?.push(...details);
  // Its messages may go on to quote what a user sent.
  const error = details.find((detail) => detail instanceof Error);
  log(error ? "warn" : "info", "Signing in failed", { reason: String(message).slice(0, 200) }, error);
}

export function openAuth(store: Pick<ServerContext, "db" | "settings" | "masterKey">): Auth {
  const secret = derivedKey(store, "sessions").toString("base64url");
  const optionsFor = (baseURL: string): ReturnType<typeof authOptions> => ({
    ...authOptions(store, baseURL),
    secret,
    logger: { level: "error", log: onLog },
  });
  const base = store.settings.publicOrigin ?? "http://localhost";
  const own = betterAuth(optionsFor(base));
  // Each apart, because one starts by asking its provider for metadata, and nothing else must wait for that.
  const providers = new Map<ProviderId, { origin: string; handler(request: Request): Promise<Response> }>();
  return {
    async userOf(cookie, renewed) {
      const read = async (disableRefresh: boolean): Promise<string | undefined> => {
        const input = { headers: new Headers({ cookie }), query: { disableRefresh }, returnHeaders: true } as const;
        const { response, headers } = await unlessStorageFails(() => own.api.getSession(input));
        if (response) renewed?.push(...headers.getSetCookie());
        return response?.user.id;
      };
      // A session that cannot be extended, as on a full disk, still holds.
      return renewed ? read(false).catch(() => read(true)) : read(true);
    },
    ask: (path, cookie, body) => unlessStorageFails(() => own.handler(requestTo(base, path, cookie, body))),
    async askProvider(provider, origin, path, cookie, body) {
      const known = providers.get(provider);
      const { handler } =
        known?.origin === origin
          ? known
          : betterAuth({ ...optionsFor(origin), ...providerOptions(store.settings.accounts, provider) });
      providers.set(provider, { origin, handler });
      const response = await Promise.race([
        unlessStorageFails(() => handler(requestTo(origin, path, cookie, body))),
        once(AbortSignal.timeout(PROVIDER_MS), "abort").then(() => undefined),
      ]);
      // The next try must not wait for the same silent connection.
      if (!response) providers.delete(provider);
      return response;
    },
    hashPassword,
    verifyPassword,
  };
}

/** The server has refused foreign origins already, and lets in scripts, which send none. */
function requestTo(origin: string, path: string, cookie: string, body?: object): Request {
  const headers = { cookie, origin, "content-type": "application/json" };
  return new Request(`${origin}/api/auth/${path}`, {
    headers,
    ...(body && { method: "POST", body: JSON.stringify(body) }),
  });
}
