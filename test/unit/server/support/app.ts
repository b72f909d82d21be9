import { readdirSync } from "node:fs";
import { METHODS } from "node:http";
import { join, sep } from "node:path";
import { Readable } from "node:stream";
import { PACKAGE_ROOT } from "../../../../lib/server/package-root.js";

const APP = join(PACKAGE_ROOT, "app");

/** The folder of each route file, such as `api/v1/projects/[id]`. Fixed names come before parameters, the catch-all last. */
export const ROUTES = readdirSync(APP, { recursive: true, encoding: "utf8" })
  .map((path) => path.replaceAll(sep, "/"))
  .filter((path) => path.endsWith("/route.ts"))
  .map((path) => path.slice(0, -"/route.ts".length))
  .sort((a, b) => Number(a.includes("[[")) - Number(b.includes("[[")) || a.split("[").length - b.split("[").length);

export const routeModule = (route: string) => import(join(APP, route, "route.ts"));

function match(route: string, segments: string[]) {
  const params = {};
  const parts = route.split("/");
  for (const [index, part] of parts.entries()) {
    const name = /\w+/.exec(part)[0];
    if (index >= segments.length) return undefined;
    if (part.includes("...")) return { ...params, [name]: segments.slice(index) };
    if (part.startsWith("[")) params[name] = segments[index];
    else if (part !== segments[index]) return undefined;
  }
  return parts.length === segments.length ? params : undefined;
}

/** Serves the app's route files as Next.js would, with no build. The browser tests go through Next.js itself. */
export const routesAlone = async () => async (incoming, outgoing) => {
  const url = new URL(incoming.url, "http://localhost");
  const segments = url.pathname.slice(1).split("/").map(decodeURIComponent);
  const route = ROUTES.find((route) => match(route, segments));
  const handlers = route && (await routeModule(route));
  if (handlers && incoming.method === "OPTIONS") {
    const methods = [...METHODS.filter((method) => method in handlers), "OPTIONS", ...(handlers.GET ? ["HEAD"] : [])];
    return void outgoing.setHeader("allow", methods.sort().join(", ")).writeHead(204).end();
  }
  const handler = handlers?.[incoming.method];
  if (!handler) return void outgoing.writeHead(route ? 405 : 404).end();
  const closed = new AbortController();
  outgoing.on("close", () => outgoing.writableFinished || closed.abort());
  const request = new Request(url, {
    method: incoming.method,
    headers: incoming.headers,
    signal: closed.signal,
    ...(incoming.method !== "GET" && { body: Readable.toWeb(incoming), duplex: "half" }),
  });
  const response = await handler(request, { params: Promise.resolve(match(route, segments)) });
  outgoing.writeHead(response.status, [...response.headers].flat()).end(Buffer.from(await response.arrayBuffer()));
};
