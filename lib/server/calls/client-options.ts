import { TransportError } from "../../runtime/http/errors.js";
import type { Transport } from "../../runtime/http/transport.js";
import type { TransportSettings } from "../../runtime/node/settings.js";
import type { ClientOptions } from "../../runtime/soap/client/options.js";
import type { RequestContent } from "../api/calls.js";

/** The reply is held several times over: as bytes, as a value and as JSON. */
const MAX_REPLY_BYTES = 64 * 1024 * 1024;

export interface Connect {
  (endpoint: string | undefined, settings: TransportSettings): Transport;
  readonly maxReplyBytes?: number;
}

/** For a request with no references left. With `onlyTo`, no other origin is sent anything, even on a redirect. */
export async function clientOptions(
  request: RequestContent,
  connect: Connect,
  onlyTo?: string,
): Promise<ClientOptions> {
  const { endpoint, headers, timeoutMs, validateRequest, settings = {} } = request;
  const { auth, security, tls, proxy, compressRequests, compressReplies, cookies, ...client } = settings;
  const [ntlm, plain] = auth && "ntlm" in auth ? [auth, undefined] : [undefined, auth];
  const send = connect(endpoint, { auth: ntlm, tls, proxy, compressRequests, compressReplies, cookies });
  const transport: Transport = async (message, context) => {
    const target = new URL(message.url).origin;
    if (onlyTo === undefined || target === onlyTo) return send(message, context);
    throw new TransportError(
      `The call was led to ${target}, but its secrets are for ${onlyTo}. To go there, make it the endpoint.`,
    );
  };
  const envelopeHooks = security && [(await import("../../runtime/security/ws-security.js")).wsSecurity(security)];
  const limits = { timeoutMs, maxReplyBytes: connect.maxReplyBytes ?? MAX_REPLY_BYTES };
  return {
    ...client,
    ...limits,
    endpoint,
    headers,
    validateRequest,
    auth: plain,
    transport,
    envelopeHooks,
    maskSecrets: false,
  };
}
