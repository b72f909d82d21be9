import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { setServerContext } from "./context.js";
import { closeContext, openContext } from "./open-context.js";
import { Connections } from "./operations/connections.js";
import { prepareDataFolder } from "./operations/data-folder.js";
import { frontDoor } from "./operations/front-door.js";
import { logError } from "./operations/log.js";
import type { Settings } from "./settings.js";

export interface RunningServer {
  readonly url: string;
  readonly port: number;
  inFlight(): number;
  /** Lets the requests in flight end, and then stops the workers and the database. */
  close(): Promise<void>;
}

export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;
/** Prepares what answers the requests that pass the guard. */
export type App = (hostname: string, port: number) => Promise<Handler>;

/** Longer than clients and load balancers keep an idle connection, or one may be closed just as it is used again. */
const KEEP_ALIVE_MS = 75_000;
const HEADERS_MS = 30_000;

export async function startServer(settings: Settings, port: number, prepareApp: App): Promise<RunningServer> {
  if (settings.storage.databaseUrl === undefined) await prepareDataFolder(settings.dataDir);
  const context = await openContext(settings);
  setServerContext(context);
  const { requestTimeoutMs } = settings.operations;
  const server = createServer({
    keepAliveTimeout: KEEP_ALIVE_MS,
    headersTimeout: Math.min(HEADERS_MS, requestTimeoutMs),
    requestTimeout: requestTimeoutMs,
    connectionsCheckingInterval: Math.min(5000, requestTimeoutMs),
  });
  const connections = new Connections(server);
  try {
    const actualPort = await listen(server, settings.host, port);
    context.workers.setOwnPort(actualPort);
    const app = prepareApp(settings.host, actualPort);
    server.on("request", frontDoor(context, connections, app));
    await app;
    return {
      url: settings.publicOrigin ?? localUrl(settings.host, actualPort),
      port: actualPort,
      inFlight: () => connections.inFlight,
      close: () => connections.drain(settings.operations).then(() => closeContext(context)),
    };
  } catch (error) {
    server.close();
    await closeContext(context);
    throw error;
  }
}

function listen(server: Server, host: string, port: number): Promise<number> {
  return new Promise((resolve, reject) => {
    server.once("error", (error: NodeJS.ErrnoException) => {
      const reason = error.code === "EADDRINUSE" ? "it is in use" : error.message;
      reject(new Error(`Cannot listen on ${host} port ${port}: ${reason}. Choose another with --port or --host.`));
    });
    server.listen(port, host, () => {
      server.removeAllListeners("error").on("error", (error) => logError(error, "A connection could not be accepted"));
      resolve((server.address() as AddressInfo).port);
    });
  });
}

function localUrl(host: string, port: number): string {
  if (host === "0.0.0.0" || host === "::") return `http://localhost:${port}`;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}
