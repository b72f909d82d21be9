import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { setServerContext } from "./context.js";
import { checkHostAndOrigin } from "./http/host-guard.js";
import { PROBLEM_JSON, problemBody } from "./http/responses.js";
import { closeContext, openContext } from "./open-context.js";
import type { Settings } from "./settings.js";

export interface RunningServer {
  readonly url: string;
  close(): Promise<void>;
}

export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;
/** Prepares what answers the requests that pass the guard. */
export type App = (hostname: string, port: number) => Promise<Handler>;

const SHUTDOWN_GRACE_MS = 3000;
/** Longer than clients and load balancers keep an idle connection, or one may be closed just as it is used again. */
const KEEP_ALIVE_MS = 75_000;

export async function startServer(settings: Settings, port: number, prepareApp: App): Promise<RunningServer> {
  const context = await openContext(settings);
  setServerContext(context);
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS });
  try {
    const actualPort = await listen(server, settings.host, port);
    context.workers.setOwnPort(actualPort);
    const app = prepareApp(settings.host, actualPort);
    server.on("request", (request, response) => {
      // A client that is still sending would see a reset in place of the early answer, so the rest is read and dropped.
      response.once("finish", () => request.complete || request.unpipe().removeAllListeners("data").resume());
      const refusal = checkHostAndOrigin(request.headers, settings);
      if (refusal) response.writeHead(refusal.status, { "content-type": PROBLEM_JSON }).end(problemBody(refusal));
      else app.then((handle) => handle(request, response)).catch(() => response.destroy());
    });
    await app;
    const close = async (): Promise<void> => {
      const timer = setTimeout(() => server.closeAllConnections(), SHUTDOWN_GRACE_MS);
      await new Promise((resolve) => server.close(resolve));
      clearTimeout(timer);
      await closeContext(context);
    };
    return { url: settings.publicOrigin ?? localUrl(settings.host, actualPort), close };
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
    server.listen(port, host, () => resolve((server.address() as AddressInfo).port));
  });
}

function localUrl(host: string, port: number): string {
  if (host === "0.0.0.0" || host === "::") return `http://localhost:${port}`;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}
