import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { openAccounts } from "./accounts/open.js";
import type { ServerContext } from "./context.js";
import { Limiter } from "./limits/limiter.js";
import { logError } from "./operations/log.js";
import { PACKAGE_ROOT } from "./package-root.js";
import type { Settings } from "./settings.js";
import { pruneArtifacts } from "./storage/artifacts.js";
import { warnOfStoredKey } from "./storage/master-key.js";
import { openStorage } from "./storage/open.js";
import { Workers } from "./workers/pool.js";

export async function openContext(settings: Settings): Promise<ServerContext> {
  const generator = await readFile(join(PACKAGE_ROOT, "dist", "bundles", "generator.txt"), "utf8");
  const { db, masterKey } = await openStorage(settings);
  warnOfStoredKey(settings);
  // A full disk must not keep the server from starting.
  await pruneArtifacts(db, generator).catch((error: unknown) => logError(error, "The cache could not be pruned"));
  return {
    settings,
    db,
    masterKey,
    generator,
    accounts: await openAccounts({ settings, db, masterKey }),
    limiter: new Limiter(settings.limits, db),
    workers: new Workers(settings),
    pending: new Map(),
    typeChecks: new Map(),
  };
}

export async function closeContext({ accounts, workers, db }: ServerContext): Promise<void> {
  await accounts.close();
  await workers.close();
  await db.$disconnect();
}
