import { utf8 } from "../../../runtime/http/bytes.js";
import type { Transport } from "../../../runtime/http/transport.js";
import { nodeTransport } from "../../../runtime/node/transport.js";
import { callOperation } from "../../../tools/call.js";
import type { Contract } from "../../../tools/contract.js";
import type { CallRequest, CallView, HttpMessageView } from "../../api/views.js";
import { addressOn, EXAMPLES, endpointOf } from "../../examples/catalogue.js";
import { answerExample } from "../../examples/service.js";
import { allowPrivate, outbound } from "../outbound.js";
import { displayText } from "./text.js";

/** The reply is held several times over: as bytes, as a value and as JSON. */
const MAX_REPLY_BYTES = 64 * 1024 * 1024;

export async function call(
  contract: Contract,
  { request, origin }: { request: CallRequest; origin: string },
): Promise<CallView> {
  const { endpoint: chosen, headers, timeoutMs, validateRequest, ...message } = request;
  const { service, port } = contract.findOperation(message);
  const endpoint = chosen || (port.address && addressOn(origin, service.namespace, port.address));
  const { outcome, exchange } = await callOperation(contract, message, {
    maxReplyBytes: MAX_REPLY_BYTES,
    transport: transportFor(endpoint, origin),
    ...(endpoint && { endpoint }),
    ...(headers && { headers }),
    ...(timeoutMs && { timeoutMs }),
    ...(validateRequest === false && { validateRequest }),
  });
  if (!exchange) return { outcome };
  const { request: sent, response, durationMs } = exchange;
  return {
    outcome,
    durationMs,
    request: { method: sent.method, url: sent.url, ...messageView(sent) },
    ...(response && {
      response: { status: response.status, statusText: response.statusText, ...messageView(response) },
    }),
  };
}

/** Where private addresses are refused, the server's own may be one, so its examples are answered without a socket. */
function transportFor(endpoint: string | undefined, origin: string): Transport {
  const example = allowPrivate ? undefined : EXAMPLES.find((example) => endpointOf(example, origin) === endpoint);
  if (!example) {
    // A transport for each call, so that no two users share a connection.
    const { transport, guard } = outbound({ keepAlive: false });
    return nodeTransport(transport, guard);
  }
  return async ({ body }) => {
    const { status, contentType, xml } = await answerExample({ id: example.id, body });
    return { status, statusText: "", headers: { "content-type": contentType }, body: utf8(xml) };
  };
}

function messageView({
  headers,
  body,
}: {
  headers: Readonly<Record<string, string>>;
  body: Uint8Array;
}): HttpMessageView {
  const charset = /;\s*charset="?([\w-]+)/i.exec(new Headers(headers).get("content-type") ?? "")?.[1];
  return { headers, body: displayText({ bytes: body, charset }), size: body.length };
}
