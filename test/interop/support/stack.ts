import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

const HOST = "127.0.0.1";
const START_TIMEOUT_MS = 60_000;

export interface Stack {
  /** With no slash at the end. */
  readonly url: string;
  stop(): Promise<void>;
}

/** Fails, naming what to install, unless the probe command succeeds. */
export function requireStack(debianPackages: string, command: string, ...args: string[]): void {
  if (spawnSync(command, args).status === 0) return;
  throw new Error(`This test needs ${command}. On Debian: apt-get install --no-install-recommends ${debianPackages}`);
}

/** Starts a server on a free loopback port, and waits until it accepts connections. */
export async function startStack(
  commandFor: (host: string, port: number) => [command: string, ...args: string[]],
  env: Record<string, string> = {},
): Promise<Stack> {
  const port = await freePort();
  const [command, ...args] = commandFor(HOST, port);
  const child = spawn(command, args, { env: { ...process.env, ...env }, stdio: ["ignore", "pipe", "pipe"] });
  let output = "";
  const record = (chunk: unknown) => {
    output += String(chunk);
  };
  child.on("error", record);
  for (const stream of [child.stdout, child.stderr]) stream.on("data", record);
  const deadline = Date.now() + START_TIMEOUT_MS;
  while (!(await accepts(port))) {
    if (!isRunning(child) || Date.now() > deadline) {
      await stop(child);
      throw new Error(`${command} did not start listening:\n${output}`);
    }
    await sleep(50);
  }
  return { url: `http://${HOST}:${port}`, stop: () => stop(child) };
}

function isRunning(child: ChildProcess): boolean {
  return child.pid !== undefined && child.exitCode === null && child.signalCode === null;
}

async function stop(child: ChildProcess): Promise<void> {
  if (!isRunning(child)) return;
  const exited = once(child, "exit");
  child.kill();
  const insist = setTimeout(() => child.kill("SIGKILL"), 5000);
  await exited;
  clearTimeout(insist);
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

function accepts(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, HOST, () => {
      socket.destroy();
      resolve(true);
    });
    socket.on("error", () => resolve(false));
  });
}
