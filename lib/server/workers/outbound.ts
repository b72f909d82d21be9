import { workerData } from "node:worker_threads";
import { createOutboundFetch, type OutboundFetch } from "../outbound/policy.js";
import type { WorkerSettings } from "./protocol.js";

export const { allowPrivate }: WorkerSettings = workerData;

/** The only way out of a worker. */
export const outboundFetch: OutboundFetch = createOutboundFetch({ allowPrivate });
