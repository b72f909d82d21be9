import type { Socket } from "node:net";
import type { Connector } from "../connector.js";
import { Pool } from "../pool.js";
import type { NtlmCredentials } from "../settings.js";
import type { Reply, Trip } from "../trip.js";

/** One connection, which serves one call at a time. */
interface Lane {
  readonly origin: string;
  readonly pool: Pool;
  signedIn?: Socket | undefined;
}

/** NTLM signs in a connection, not a request, so the steps of a call must share one and no other call may come between. */
export class NtlmConnections {
  readonly #credentials: NtlmCredentials;
  readonly #connector: Connector;
  readonly #keepAlive: boolean;
  readonly #idle = new Set<Lane>();

  constructor(credentials: NtlmCredentials, connector: Connector, keepAlive: boolean) {
    this.#credentials = credentials;
    this.#connector = connector;
    this.#keepAlive = keepAlive;
  }

  async send(trip: Trip): Promise<Reply> {
    const { handshake } = await import("./handshake.js");
    const lane = this.#take(trip.route.origin);
    let reply: Reply | undefined;
    try {
      // Some servers want every request signed in. They refuse this one unread, so it is safe to repeat.
      const direct = lane.signedIn && (await lane.pool.send(trip));
      reply = direct && direct.status !== 401 ? direct : await handshake(lane.pool, trip, this.#credentials);
      return reply;
    } finally {
      lane.signedIn = reply?.status === 401 ? undefined : reply?.socket;
      if (reply?.rest) reply.rest.once("close", () => lane.pool.destroy());
      else if (lane.signedIn && this.#keepAlive) this.#idle.add(lane);
      else lane.pool.destroy();
    }
  }

  close(): void {
    for (const { pool } of this.#idle) pool.destroy();
    this.#idle.clear();
  }

  #take(origin: string): Lane {
    for (const lane of this.#idle) {
      if (!lane.signedIn?.writable) this.#idle.delete(lane);
      else if (lane.origin === origin && this.#idle.delete(lane)) return lane;
    }
    return { origin, pool: new Pool(this.#connector, { keepAlive: true, maxSockets: 1 }) };
  }
}
