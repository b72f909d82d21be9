import { createHash } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import type { ServerContext } from "./context.js";
import { PACKAGE_ROOT } from "./package-root.js";
import type { Settings } from "./settings.js";
import { openDatabase } from "./storage/database.js";
import { Workers } from "./workers/pool.js";

export async function openContext(settings: Settings): Promise<ServerContext> {
  const generator = await generatorVersion();
  const db = await openDatabase(settings.dataDir);
  await db.artifact.deleteMany({ where: { generator: { not: generator } } });
  return { settings, db, generator, workers: new Workers(settings), pending: new Map(), typeChecks: new Map() };
}

export async function closeContext({ workers, db }: ServerContext): Promise<void> {
  await workers.close();
  await db.$disconnect();
}

/** A hash of the code, since a version number that someone must remember to raise would serve stale bindings. */
async function generatorVersion(): Promise<string> {
  const hash = createHash("sha256");
  for (const layer of ["runtime", "compiler", "tools", "server/workers"]) {
    const folder = join(PACKAGE_ROOT, "dist", layer);
    const names = (await readdir(folder, { recursive: true })).filter((name) => name.endsWith(".js")).sort();
    for (const code of await Promise.all(names.map((name) => readFile(join(folder, name))))) hash.update(code);
  }
  return hash.digest("hex").slice(0, 16);
}
