import { fetchTransport } from "./fetch-transport.js";
import { overNodeHttp } from "./node-http.js";
import { builtIn } from "./node-modules.js";
import type { Transport } from "./transport.js";

/** Headers that `fetch` drops, refuses or acts on. */
const SPECIAL_HEADER = /^(host|connection|content-length|transfer-encoding|keep-alive|upgrade|expect|range|if-|sec-)/;
/** Credentials, and every port that `fetch` may refuse. */
const SPECIAL_URL =
  /^\w+:\/\/[^/]*(@|:(?!80\/|443\/)(\d{1,3}|1719|172[03]|2049|3659|4045|4190|506[01]|6000|6566|66\d\d|10080)\/)/;

/**
 * The global `fetch`. Node's own takes long to load and to run, so where the program has done nothing to it, the same
 * request goes out by `node:http`. That is decided for each call, since tests replace `fetch` at any time.
 */
export const defaultTransport: Transport = (request, context) => {
  const isPlain =
    hasStockFetch() &&
    !SPECIAL_URL.test(request.url) &&
    !Object.keys(request.headers).some((name) => SPECIAL_HEADER.test(name));
  return (isPlain ? overNodeHttp : fetchTransport())(request, context);
};

let stockFetch: unknown;
let stockDispatcher: unknown;
let tracing: { readonly hasSubscribers: boolean } | undefined;

/** Not replaced, not traced, and with no dispatcher of the program's. */
function hasStockFetch(): boolean {
  const { fetch, [Symbol.for("undici.globalDispatcher.1")]: dispatcher } = globalThis as Record<PropertyKey, unknown>;
  if (!fetch || (fetch !== stockFetch && !String(fetch).includes("internal/deps/undici"))) return false;
  stockFetch = fetch;
  if (dispatcher && dispatcher !== stockDispatcher && !isStockAgent(dispatcher as object)) return false;
  stockDispatcher = dispatcher;
  tracing ??= builtIn("diagnostics_channel")?.channel("undici:request:create");
  return tracing?.hasSubscribers === false;
}

/** Node makes an `Agent` as soon as anything touches `Response`. One that cannot be recognised counts as the program's. */
function isStockAgent(dispatcher: object): boolean {
  const agent = dispatcher as Record<PropertyKey, object | undefined>;
  const field = (name: string): object | undefined =>
    agent[Object.getOwnPropertySymbols(agent).find(({ description }) => description === name) ?? ""];
  return (
    agent.constructor.name === "Agent" &&
    agent.dispatch === Object.getPrototypeOf(agent).dispatch &&
    /^function defaultFactory/.test(String(field("factory"))) &&
    !field("maxRedirections") &&
    Object.values(field("options") ?? [0]).every((value) => value === undefined || value === Infinity)
  );
}
