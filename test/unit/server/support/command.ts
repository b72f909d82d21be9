import { execFile } from "node:child_process";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../../../lib/server/package-root.js";

/** Runs `soapstone database …` with these variables alone. */
export function databaseCommand(env: Record<string, string>, ...args: string[]) {
  return new Promise<{ status: unknown; output: string }>((resolve) => {
    const main = join(PACKAGE_ROOT, "dist", "cli", "main.js");
    execFile(process.execPath, [main, "database", ...args], { env }, (error, stdout, stderr) =>
      resolve({ status: error ? error.code : 0, output: stdout + stderr }),
    );
  });
}
