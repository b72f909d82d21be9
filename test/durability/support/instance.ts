import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer, type Server } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

/** SOAPSTONE_CLI names another build's `main.js`, such as an installed one. */
const CLI = process.env.SOAPSTONE_CLI ?? fileURLToPath(new URL("../../../dist/cli/main.js", import.meta.url));
const START_MS = 180_000;

/** What makes a server on loopback behave as one on the internet. The name is never looked up. */
export const PUBLIC_MODE = {
  SOAPSTONE_PUBLIC_URL: "http://soapstone.test",
  SOAPSTONE_SECRET_KEY: "a key for tests that every instance shares",
};

export async function listen(server: Server): Promise<number> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return (server.address() as AddressInfo).port;
}

/** `soapstone serve` as a process of its own, which keeps its address and data folder when it is started again. */
export class Instance {
  readonly dataDir: string;
  readonly #variables: Record<string, string>;
  #child: ChildProcess;
  port = 0;
  /** The end of what it printed. */
  log = "";

  constructor(variables: Record<string, string> = {}, parent = tmpdir()) {
    this.dataDir = mkdtempSync(join(parent, "soapstone-"));
    this.#variables = variables;
  }

  get url() {
    return `http://127.0.0.1:${this.port}`;
  }

  get pid() {
    return this.#child.pid;
  }

  get running() {
    return this.#child?.exitCode === null && this.#child.signalCode === null;
  }

  async start() {
    // In public mode the server prints its public URL, so `--port 0` would not tell where it listens.
    this.port ||= await freePort();
    const inherited = Object.entries(process.env).filter(([name]) => !/^(SOAPSTONE_(?!DIST)|DATABASE_URL)/.test(name));
    const env = { ...Object.fromEntries(inherited), SOAPSTONE_DATA_DIR: this.dataDir, ...this.#variables };
    this.#child = spawn(process.execPath, [CLI, "serve", "--port", `${this.port}`], { env });
    for (const stream of [this.#child.stdout, this.#child.stderr]) {
      stream.on("data", (chunk) => {
        this.log = (this.log + chunk).slice(-100_000);
      });
    }
    for (const deadline = Date.now() + START_MS; this.running && Date.now() < deadline; await sleep(50)) {
      if ((await this.health().catch(() => 0)) === 200) return this;
    }
    throw new Error(`The server did not start:\n${this.log}`);
  }

  async health() {
    const response = await fetch(`${this.url}/api/health`, { signal: AbortSignal.timeout(30_000) });
    await response.arrayBuffer();
    return response.status;
  }

  signal(name: NodeJS.Signals) {
    this.#child.kill(name);
  }

  async kill() {
    if (!this.running) return;
    this.signal("SIGKILL");
    await once(this.#child, "exit");
  }

  async remove() {
    await this.kill();
    rmSync(this.dataDir, { recursive: true, force: true });
  }
}

async function freePort() {
  const server = createServer();
  const port = await listen(server);
  await once(server.close(), "close");
  return port;
}
