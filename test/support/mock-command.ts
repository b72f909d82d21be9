import { spawn } from "node:child_process";
import { once } from "node:events";
import { onTestFinished } from "vitest";

/** Runs `soapstone mock` on a free port, for one test. Gives its address. */
export async function mockCommand(...args: string[]): Promise<string> {
  const child = spawn(process.execPath, ["dist/cli/main.js", "mock", ...args, "--port", "0"]);
  const closed = once(child, "close");
  onTestFinished(async () => {
    child.kill();
    await closed;
  });
  let notes = "";
  child.stderr.on("data", (piece) => {
    notes += piece;
  });
  const [printed] = await Promise.race([once(child.stdout, "data"), closed]);
  const url = /running at (http:\/\/127\.0\.0\.1:\d+\/)/.exec(String(printed))?.[1];
  if (!url) throw new Error(`The mock did not start: ${notes}`);
  return url;
}
