import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

const PRELOAD = fileURLToPath(new URL("preload.cjs", import.meta.url));

export interface Outcome {
  /** Null where a signal or the deadline ended it. */
  status: number | null;
  timedOut: boolean;
  stdout: string;
  stderr: string;
  ms: number;
  firstOutputMs: number;
}

export interface NodeOptions {
  cwd?: string;
  env?: Record<string, string>;
  timeoutMs?: number;
}

/**
 * A proxy on loopback would carry a peer's request past the guard, and a server's settings could name real data. Extra
 * certificates add the same wait to every start of Node.
 */
const LEFT_OUT = /_proxy$|^(NODE_OPTIONS|NODE_EXTRA_CA_CERTS|DATABASE_URL|SOAPSTONE_.*)$/i;
const inherited = Object.entries(process.env).filter(([name]) => !LEFT_OUT.test(name));

/** Plain Node, with no loader. */
export function startNode(args: string[], { cwd, env, timeoutMs = 180_000 }: NodeOptions = {}) {
  return spawn(process.execPath, ["--require", PRELOAD, ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
    timeout: timeoutMs,
    killSignal: "SIGKILL",
  });
}

export async function runNode(args: string[], options?: NodeOptions): Promise<Outcome> {
  const start = performance.now();
  const child = startNode(args, options);
  const output = { stdout: "", stderr: "", firstOutputMs: 0 };
  child.stdout.setEncoding("utf8").on("data", (text) => {
    output.firstOutputMs ||= performance.now() - start;
    output.stdout += text;
  });
  child.stderr.setEncoding("utf8").on("data", (text) => {
    output.stderr += text;
  });
  const [status] = await once(child, "close");
  return { ...output, status, timedOut: child.killed, ms: performance.now() - start };
}

export function succeeded<T extends Outcome>(outcome: T, what: string): T {
  if (outcome.status === 0) return outcome;
  const how = outcome.timedOut ? "ran out of time" : "failed";
  throw new Error(`${what} ${how}.\n${(outcome.stdout + outcome.stderr).slice(-3000)}`);
}

/** What a runner printed last. */
export const resultOf = ({ stdout }: Outcome) => JSON.parse(stdout.trim().split("\n").at(-1) ?? "");
