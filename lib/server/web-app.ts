import { EventEmitter } from "node:events";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { preparePage } from "./http/page-request.js";
import { PACKAGE_ROOT } from "./package-root.js";
import type { App, Handler } from "./start.js";

type CreateNext = (options: object) => { prepare(): Promise<void>; getRequestHandler(): Handler };

/** The pages and routes in `app`, as Next.js serves them. */
export function webApp(dev: boolean): App {
  if (!dev && !existsSync(join(PACKAGE_ROOT, process.env.SOAPSTONE_DIST_DIR || ".next", "BUILD_ID"))) {
    throw new Error(`The web app is not built. Run \`npm run build\` in ${PACKAGE_ROOT}.`);
  }
  return async (hostname, port) => {
    // React picks its build by NODE_ENV when it is first loaded.
    Object.assign(process.env, { NODE_ENV: dev ? "development" : "production", NEXT_TELEMETRY_DISABLED: "1" });
    const next: CreateNext = createRequire(import.meta.url)("next");
    // Given the real server, Next.js takes any Upgrade header for a WebSocket, and Java clients offer h2c with each call.
    const httpServer = dev ? undefined : new EventEmitter();
    const app = next({ dev, webpack: true, dir: PACKAGE_ROOT, hostname, port, httpServer });
    await app.prepare();
    const handle = app.getRequestHandler();
    return (request, response) => {
      preparePage(request, response, dev);
      return handle(request, response);
    };
  };
}
