import { setTimeout as sleep } from "node:timers/promises";
import type { RunningServer } from "../start.js";
import { log, logError, setSink } from "./log.js";
import { captureConsole, jsonSink } from "./logger.js";
import type { OperationSettings } from "./settings.js";

/** Under `npm start`, one Ctrl-C arrives twice: from the terminal, and from npm. */
const ECHO_MS = 250;
/** For workers and the database to close, once the requests have ended. */
const CLOSING_MS = 5000;
const FLUSH_MS = 1000;

/** Sends all that the process reports to the log. With `dev`, Next.js keeps the console for its own reports. */
export function startLogging({ logLevel }: OperationSettings, dev: boolean): void {
  setSink(jsonSink(logLevel, process.stderr));
  process.stdout.removeAllListeners("error").on("error", () => {});
  if (!dev) captureConsole(console);
}

/** One request's stray failure must not end everyone's. Next.js adds listeners of its own, which would log it twice. */
export function logStrayErrors(): void {
  process.removeAllListeners("uncaughtException").on("uncaughtException", (error) => logError(error, "Uncaught error"));
  if (process.listenerCount("unhandledRejection") > 0) return;
  process.on("unhandledRejection", (error) => logError(error, "Unhandled rejection"));
}

/** `running` gives nothing while the server starts. There is no request to wait for then, and migrations are atomic. */
export function stopOnSignal(running: () => RunningServer | undefined, settings: OperationSettings): void {
  let first: number | undefined;
  const stop = async (signal: string): Promise<void> => {
    if (first !== undefined) {
      if (performance.now() - first > ECHO_MS) process.exit(1);
      return;
    }
    first = performance.now();
    const server = running();
    const requests = server?.inFlight() ?? 0;
    if (requests === 0) log("info", "Stopping", { signal });
    else log("warn", "Stopping once the open requests have ended. A second signal stops at once", { signal, requests });
    const late = sleep(settings.shutdownDelayMs + settings.shutdownGraceMs + CLOSING_MS).then(() => {
      throw new Error("The workers or the database did not close in time.");
    });
    try {
      await Promise.race([server?.close(), late]);
      log("info", "Stopped");
    } catch (error) {
      logError(error, "The server did not stop cleanly");
      process.exitCode = 1;
    }
    await Promise.race([new Promise((resolve) => process.stderr.write("", resolve)), sleep(FLUSH_MS)]);
    process.exit();
  };
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, stop);
}
