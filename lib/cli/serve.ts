import { type Command, InvalidArgumentError, Option } from "commander";

interface Flags {
  readonly port: number;
  readonly host: string;
  readonly dev?: true;
}

export function registerServe(program: Command): void {
  program
    .command("serve")
    .description("run the web app, with its data in SOAPSTONE_DATA_DIR (default: ~/.soapstone)")
    .addOption(new Option("--port <number>", "0 takes a free port").env("PORT").default(3000).argParser(parsePort))
    .option("--host <address>", "the address to listen on", "127.0.0.1")
    .addOption(new Option("--dev", "compile the pages as they change").hideHelp())
    .action(async (flags: Flags) => {
      try {
        await serve(flags);
      } catch (error) {
        console.error(`soapstone: ${error instanceof Error ? error.message : String(error)}`);
        process.exit(2);
      }
    });
}

async function serve({ host, port, dev }: Flags): Promise<void> {
  const { readSettings } = await import("../server/settings.js");
  const { startServer } = await import("../server/start.js");
  const { webApp } = await import("../server/web-app.js");
  const settings = readSettings(host, process.env);
  const server = await startServer(settings, port, webApp(dev ?? false));
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.once(signal, () => void server.close().finally(() => process.exit(0)));
  }
  console.log(`Soapstone is running at ${server.url}`);
  console.log(`Projects are stored in ${settings.dataDir}`);
  if (process.env.DATABASE_URL) console.log("DATABASE_URL is not used: this version stores projects in SQLite alone.");
  if (!settings.loopbackOnly) console.log("Other machines can reach it, so calls to private addresses are refused.");
}

export function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("Give a number from 0 to 65535.");
}
