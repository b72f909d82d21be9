import { UsageError } from "../errors.js";
import type { HttpHeaders, Transport, TransportResponse } from "../http/transport.js";
import { compress, decompress } from "./compression.js";
import { Connector } from "./connector.js";
import { Cookies } from "./cookies.js";
import { explain } from "./explain.js";
import { NtlmConnections } from "./ntlm/connections.js";
import { Pool } from "./pool.js";
import { basicAuthorization, proxyRefusal } from "./proxy/proxy.js";
import { routeFinder } from "./route.js";
import type { OutboundGuard, TransportSettings } from "./settings.js";
import type { Trip } from "./trip.js";

const DEFAULT_MAX_REPLY_BYTES = 128 * 1024 * 1024;

export interface NodeTransport extends Transport {
  /** Closes its connections. Idle ones keep no program running, so this is rarely needed. */
  close(): void;
}

/** A transport on Node's own HTTP client. Make one and keep it: it holds the connections and the cookies. */
export function nodeTransport(settings: TransportSettings = {}, guard?: OutboundGuard): NodeTransport {
  const { auth, keepAlive = true } = settings;
  const connector = new Connector(settings.tls ?? {}, guard);
  const pool = new Pool(connector, { keepAlive });
  const ntlm = auth && "ntlm" in auth ? new NtlmConnections(auth.ntlm, connector, keepAlive) : undefined;
  const cookies = settings.cookies ? new Cookies() : undefined;
  const routeTo = routeFinder(settings.proxy, ntlm !== undefined);
  const defaults = defaultHeaders(settings);

  const transport: Transport = async (request, { signal, maxReplyBytes = DEFAULT_MAX_REPLY_BYTES, stream = false }) => {
    const { method, url } = request;
    const route = routeTo(url);
    const headers: HttpHeaders = { host: route.authority, ...defaults, ...request.headers };
    const gzips = settings.compressRequests && request.body.length > 0;
    const body = gzips ? await compress(request.body) : request.body;
    if (gzips) headers["content-encoding"] = "gzip";
    delete headers["transfer-encoding"];
    delete headers["content-length"];
    if (body.length > 0 || method !== "GET") headers["content-length"] = String(body.length);
    if (route.forwards && route.proxy?.authorization) headers["proxy-authorization"] = route.proxy.authorization;
    const timings = { connectMs: 0, tlsMs: 0, waitMs: 0, downloadMs: 0, reusedConnection: true };
    const trip: Trip = { route, method, headers, body, signal, maxReplyBytes, stream, timings, cookies };
    try {
      if (route.proxy) await guard?.checkProxyTarget(route.host, route.port);
      const reply = await (ntlm && !headers.authorization ? ntlm : pool).send(trip);
      const { status, statusText, sentHeaders } = reply;
      if (status === 407 && route.forwards && route.proxy) throw proxyRefusal(route.proxy, route, reply);
      const coding = reply.headers["content-encoding"];
      let content: TransportResponse["body"] = reply.body;
      if (reply.rest) content = (await import("./streamed-body.js")).streamedBody(reply.rest, coding, signal);
      else if (coding) content = await decompress(reply.body, coding, maxReplyBytes);
      return { status, statusText, headers: reply.headers, body: content, sentHeaders, timings };
    } catch (error) {
      throw explain(error, route, settings.tls ?? {});
    }
  };
  return Object.assign(transport, {
    close(): void {
      pool.destroy();
      ntlm?.close();
    },
  });
}

function defaultHeaders({ auth, headers = {}, compressReplies = true }: TransportSettings): HttpHeaders {
  const defaults: HttpHeaders = {
    "user-agent": "Soapstone",
    accept: "*/*",
    "accept-encoding": compressReplies ? "gzip, deflate, br" : "identity",
  };
  if (auth && "bearer" in auth) defaults.authorization = `Bearer ${auth.bearer}`;
  else if (auth && "username" in auth) defaults.authorization = basicAuthorization(auth.username, auth.password);
  for (const [name, value] of Object.entries(headers)) defaults[name.toLowerCase()] = value;
  for (const [name, value] of Object.entries(defaults)) {
    // The value is left out of the message: it may be a secret.
    if (/^[\w!#$%&'*+.^`|~-]+$/.test(name) && !/[^\t -~\x80-\xff]/.test(value)) continue;
    throw new UsageError(
      `The HTTP header ${JSON.stringify(name)} has a character that a header cannot hold. Remove it.`,
    );
  }
  return defaults;
}
