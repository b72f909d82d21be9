import { once } from "node:events";
import { join } from "node:path";
import type { Bench } from "./bench.js";
import { startNode } from "./process.js";

/** Runs the product's `soapstone serve` on an empty data folder while `use` runs. */
export async function withPlayground<T>(bench: Bench, use: (url: string) => Promise<T>): Promise<T> {
  const server = startNode([join(bench.dist, "cli/main.js"), "serve", "--port", "0"], {
    env: { SOAPSTONE_DATA_DIR: bench.newPath("data") },
    timeoutMs: 600_000,
  });
  const exited = once(server, "exit");
  try {
    const url = await new Promise<string>((resolve, reject) => {
      let output = "";
      const read = (chunk: Buffer) => {
        output = (output + chunk).slice(-3000);
        const address = /running at (\S+)\s/.exec(output)?.[1];
        if (address) resolve(address);
      };
      server.stdout.on("data", read);
      server.stderr.on("data", read);
      exited.then(() => reject(new Error(`The server of ${bench.product} did not start.\n${output}`)));
    });
    return await use(url);
  } finally {
    server.kill();
    await exited;
  }
}
