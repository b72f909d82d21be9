import { type Command, InvalidArgumentError, Option } from "commander";
import type { RunningServer } from "../server/start.js";

interface Flags {
  readonly port?: number;
  readonly host: string;
  readonly dev?: boolean;
}

export function registerServe(program: Command): void {
  program
    .command("serve")
    .description("run the web app, with its data in SOAPSTONE_DATA_DIR (default: ~/.soapstone) or at DATABASE_URL")
    .option("--port <number>", "by default PORT, or else 3000; 0 takes a free port", parsePort)
    .option("--host <address>", "the address to listen on", "127.0.0.1")
    .addOption(new Option("--dev", "compile the pages as they change").hideHelp())
    .action(async (flags: Flags) => {
      try {
        await serve(flags);
      } catch (error) {
        printNotes((error instanceof Error ? error.message : String(error)).split("\n"));
        process.exit(2);
      }
    });
}

async function serve({ host, port: given, dev = false }: Flags): Promise<void> {
  const { readServeSettings, settingNames } = await import("../server/settings.js");
  const { unknownVariables } = await import("../server/operations/unknown-variables.js");
  printNotes(unknownVariables(process.env, settingNames()));
  const [settings, port] = readServeSettings(host, given, process.env);
  const { logStrayErrors, startLogging, stopOnSignal } = await import("../server/operations/process.js");
  let server: RunningServer | undefined;
  startLogging(settings.operations, dev);
  stopOnSignal(() => server, settings.operations);
  const { describeStorage } = await import("../server/storage/settings.js");
  const { startServer } = await import("../server/start.js");
  const { webApp } = await import("../server/web-app.js");
  server = await startServer(settings, port, webApp(dev));
  logStrayErrors();
  const lines = [`Soapstone is running at ${server.url}`, `Projects are stored in ${describeStorage(settings)}`];
  if (settings.publicOrigin) lines.push(`It listens on ${host} port ${server.port}`);
  if (!settings.loopbackOnly)
    lines.push("It is in public mode: limits apply, and private addresses are closed unless allowed.");
  process.stdout.write(`${lines.join("\n")}\n`);
}

/** Not through the console, which leads to the log. */
function printNotes(notes: readonly string[]): void {
  for (const note of notes) process.stderr.write(`soapstone: ${note}\n`);
}

export function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("Give a number from 0 to 65535.");
}
