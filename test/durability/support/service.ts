import { createServer } from "node:http";
import { echoed } from "../../e2e/support/echo.js";
import { listen } from "./instance.js";

/** Someone else's Echo service, which always says "served". */
export async function startService() {
  const authorizations: string[] = [];
  const server = createServer({ keepAliveTimeout: 120_000 }, (request, response) => {
    if (request.headers.authorization) authorizations.push(request.headers.authorization);
    request.resume().on("end", () => response.setHeader("content-type", "text/xml").end(echoed("<text>served</text>")));
  });
  const origin = `http://127.0.0.1:${await listen(server)}`;
  return { origin, authorizations, close: () => server.close().closeAllConnections() };
}
