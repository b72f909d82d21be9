import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

/** `soapstone serve` on a free port and an empty data folder. */
export async function startServer(settings: Record<string, string> = {}) {
  const dataDir = await mkdtemp(join(tmpdir(), "soapstone-e2e-"));
  const { DATABASE_URL: _, ...env } = process.env;
  const child = spawn(process.execPath, [join(ROOT, "dist/cli/main.js"), "serve", "--port", "0"], {
    env: { ...env, ...settings, SOAPSTONE_DATA_DIR: dataDir },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const url = await new Promise<string>((resolve, reject) => {
    let output = "";
    child.stdout.on("data", (chunk) => {
      output += chunk;
      const address = /running at (\S+)\s/.exec(output)?.[1];
      if (address) resolve(address);
    });
    exited.then(() => reject(new Error(`The server did not start. Has \`npm run build\` run?\n${output}`)));
  });
  return {
    url,
    async stop() {
      child.kill();
      await exited;
      await rm(dataDir, { recursive: true, force: true });
    },
  };
}
