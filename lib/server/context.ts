import type { Accounts } from "./accounts/open.js";
import type { TypeCheckView } from "./api/views.js";
import type { Limiter } from "./limits/limiter.js";
import type { Settings } from "./settings.js";
import type { Database } from "./storage/database.js";
import type { Workers } from "./workers/pool.js";

/** What lives as long as the process. */
export interface ServerContext {
  readonly settings: Settings;
  readonly db: Database;
  /** What the keys for secrets and sessions are derived from. The same on every instance. */
  readonly masterKey: string;
  readonly accounts: Accounts;
  readonly limiter: Limiter;
  readonly workers: Workers;
  /** Changes whenever the code that derives artifacts does. */
  readonly generator: string;
  /** Artifacts that are being made, so that two requests share the work. */
  readonly pending: Map<string, Promise<Uint8Array>>;
  /** The type checks that this instance is running or has just ended. Verdicts are stored as artifacts. */
  readonly typeChecks: Map<string, TypeCheckView>;
}

// `soapstone serve` opens the context outside the Next.js bundle, and the bundle's copy of this module finds it here.
const SLOT: unique symbol = Symbol.for("soapstone.server");
const slots = globalThis as { [SLOT]?: ServerContext };

export function setServerContext(context: ServerContext): void {
  slots[SLOT] = context;
}

export function serverContext(): ServerContext {
  const context = slots[SLOT];
  if (!context) throw new Error("The database and workers are not open. Start the app with `soapstone serve`.");
  return context;
}
