import { ReplyTooLarge, TransportError } from "../../runtime/http/errors.js";
import type { Transport } from "../../runtime/http/transport.js";
import type { TransportSettings } from "../../runtime/node/settings.js";
import { nodeTransport } from "../../runtime/node/transport.js";
import { EXAMPLES, endpointOf } from "../examples/catalogue.js";
import { exampleTransport } from "../examples/service.js";
import { ownMockTransport } from "../mocks/own-mock.js";
import { limits, replyRefusal } from "../workers/limits.js";
import { loopbackOnly, outbound } from "../workers/outbound.js";
import type { Connect } from "./client-options.js";

/** How a worker's calls leave. `origin` is this server's. */
export function workerTransport(origin: string): Connect {
  const connect: Connect = (endpoint, settings) => {
    const send = transportFor(endpoint, origin, settings);
    return (request, context) =>
      send(request, context).catch((error: unknown) => {
        throw error instanceof ReplyTooLarge ? new TransportError(replyRefusal()) : error;
      });
  };
  return Object.assign(connect, { maxReplyBytes: limits.replyBytes });
}

/** In public mode the server's own address may be private, or out of its reach, so it is never dialled. */
function transportFor(endpoint: string | undefined, origin: string, settings: TransportSettings): Transport {
  const ownMock = loopbackOnly ? undefined : ownMockTransport(endpoint, origin);
  if (ownMock) return ownMock;
  const example = loopbackOnly ? undefined : EXAMPLES.find((example) => endpointOf(example, origin) === endpoint);
  if (!example) {
    // A transport for each call, so that no two users share a connection.
    const { transport, guard } = outbound({ ...settings, keepAlive: false });
    return nodeTransport(transport, guard);
  }
  return exampleTransport(example.id);
}
