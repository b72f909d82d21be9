import { workerData } from "node:worker_threads";
import type { TransportSettings } from "../../runtime/node/settings.js";
import { type Outbound, outboundFor } from "../outbound/policy.js";
import type { WorkerSettings } from "./protocol.js";

export const { loopbackOnly, allow, listening }: WorkerSettings = workerData;

/** The only way out of a worker. */
export function outbound(settings?: TransportSettings): Outbound {
  return outboundFor({ allowPrivate: loopbackOnly || allow === "all", allow: allow === "all" ? [] : allow }, settings);
}
