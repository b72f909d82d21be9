import { spawnSync } from "node:child_process";

/** Options of the npm command that started the set-up, which would send the inner one astray. */
const OUTER_OPTION =
  /^npm_config_(global|location|prefix|local_prefix|omit|production|dry_run|json|pack_destination)$/i;

/**
 * Runs npm in a folder, and exits where it fails. Its output goes to standard error, since `npm pack` has its own result.
 * @param {string} cwd
 * @param {string[]} args
 */
export function npm(cwd, ...args) {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUTER_OPTION.test(name)));
  const { status, error } = spawnSync("npm", args, {
    cwd,
    env: { ...env, NEXT_TELEMETRY_DISABLED: "1" },
    stdio: ["ignore", 2, 2],
    shell: process.platform === "win32",
  });
  if (status === 0) return;
  console.error(`\`npm ${args.join(" ")}\` failed${error ? `: ${error.message}` : ""}.`);
  process.exit(status ?? 1);
}
