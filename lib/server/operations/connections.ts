import type { Server, ServerResponse } from "node:http";
import { Server as Listener, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { log } from "./log.js";
import type { OperationSettings } from "./settings.js";

/** Knows which connections have a request in flight, so that a server can stop without cutting one short. */
export class Connections {
  readonly #server: Server;
  readonly #open = new Map<Socket, Set<ServerResponse>>();
  #state: "serving" | "leaving" | "closing" = "serving";

  constructor(server: Server) {
    this.#server = server;
    server.on("connection", (socket: Socket) => {
      this.#open.set(socket, new Set());
      socket.once("close", () => this.#open.delete(socket));
    });
    server.on("request", ({ socket }, response) => {
      const responses = this.#open.get(socket)?.add(response);
      if (this.draining) response.shouldKeepAlive = false;
      response.once("close", () => {
        responses?.delete(response);
        if (this.#state === "closing" && responses?.size === 0) socket.destroySoon();
      });
    });
  }

  get draining(): boolean {
    return this.#state !== "serving";
  }

  get inFlight(): number {
    return [...this.#open.values()].reduce((sum, responses) => sum + responses.size, 0);
  }

  async drain({ shutdownDelayMs, shutdownGraceMs }: OperationSettings): Promise<void> {
    this.#state = "leaving";
    if (shutdownDelayMs > 0) await sleep(shutdownDelayMs);
    this.#state = "closing";
    // The HTTP server's own `close` takes an answer that is written but not yet sent for idle, and drops it.
    const closed = new Promise((resolve) => Listener.prototype.close.call(this.#server, resolve));
    for (const [socket, responses] of this.#open) {
      if (responses.size === 0) socket.destroy();
      for (const response of responses) response.shouldKeepAlive = false;
    }
    const timer = setTimeout(() => {
      log("warn", "The grace period is over, so open requests are cut off", { requests: this.inFlight });
      for (const socket of this.#open.keys()) socket.destroy();
    }, shutdownGraceMs);
    await closed;
    clearTimeout(timer);
    this.#server.close();
  }
}
