import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const STAMP = ".built-from";
/** The build itself writes it. */
const PRISMA_CLIENT = "lib/server/storage/generated";

/** @param {string} path */
function readJson(path) {
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
}

/**
 * Whether each package of the lock file is there, in its version. Optional ones depend on the platform.
 * @param {string} root
 */
export function isInstalled(root) {
  return Object.entries(readJson(join(root, "package-lock.json")).packages ?? {}).every(
    ([path, { version, optional, devOptional, peer }]) =>
      !path || optional || devOptional || peer || readJson(join(root, path, "package.json")).version === version,
  );
}

/**
 * A digest of files and folders by name and content, since a checkout or a copy changes their times.
 * @param {string} root
 * @param {string[]} paths
 */
export function fingerprint(root, paths) {
  const hash = createHash("sha256");
  const add = (/** @type {string} */ path) => {
    const stats = statSync(join(root, path), { throwIfNoEntry: false });
    if (!stats || path === PRISMA_CLIENT) return;
    if (stats.isDirectory()) for (const name of readdirSync(join(root, path)).sort()) add(`${path}/${name}`);
    else hash.update(`${path}\0${stats.size}\0`).update(readFileSync(join(root, path)));
  };
  for (const path of paths) add(path);
  return hash.digest("hex");
}

/**
 * @param {string} output
 * @param {string} digest
 */
export function isStamped(output, digest) {
  return existsSync(join(output, STAMP)) && readFileSync(join(output, STAMP), "utf8") === digest;
}

/**
 * @param {string} output
 * @param {string} digest
 */
export function stamp(output, digest) {
  writeFileSync(join(output, STAMP), digest);
}
