import type { Transport } from "../../runtime/http/transport.js";
import type { TransportSettings } from "../../runtime/node/settings.js";
import { nodeTransport } from "../../runtime/node/transport.js";
import { EXAMPLES, endpointOf } from "../examples/catalogue.js";
import { exampleTransport } from "../examples/service.js";
import { ownMockTransport } from "../mocks/own-mock.js";
import { allowPrivate, outbound } from "../workers/outbound.js";
import type { Connect } from "./client-options.js";

/** How a worker's calls leave. `origin` is this server's. */
export function workerTransport(origin: string): Connect {
  return (endpoint, settings) => transportFor(endpoint, origin, settings);
}

/** Where private addresses are refused, the server's own may be one, so its examples are answered without a socket. */
export function transportFor(endpoint: string | undefined, origin: string, settings: TransportSettings): Transport {
  const ownMock = allowPrivate ? undefined : ownMockTransport(endpoint, origin);
  if (ownMock) return ownMock;
  const example = allowPrivate ? undefined : EXAMPLES.find((example) => endpointOf(example, origin) === endpoint);
  if (!example) {
    // A transport for each call, so that no two users share a connection.
    const { transport, guard } = outbound({ ...settings, keepAlive: false });
    return nodeTransport(transport, guard);
  }
  return exampleTransport(example.id);
}
