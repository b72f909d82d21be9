import { createHash, timingSafeEqual } from "node:crypto";
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { ProblemDetails } from "../problem.js";
import type { Settings } from "../settings.js";

export interface Metrics {
  readonly contentType: string;
  count(method: string, route: string, status: number, seconds: number): void;
  text(): Promise<string>;
}

export interface Load {
  requests(): number;
  jobs(): readonly { readonly lane: string; readonly running: number; readonly waiting: number }[];
}

const METHODS = new Set(["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"]);

// Memory, CPU and event loop delay. Their collectors cannot be stopped, so the process has one set.
const processRegistry = new Registry();
collectDefaultMetrics({ register: processRegistry });

export function createMetrics(load: Load): Metrics {
  const registry = Registry.merge([processRegistry]);
  const requests = new Counter({
    name: "soapstone_http_requests_total",
    help: "Requests that have ended.",
    labelNames: ["method", "route", "status"],
    registers: [registry],
  });
  const durations = new Histogram({
    name: "soapstone_http_request_duration_seconds",
    help: "Time from a request's headers to the end of its answer.",
    labelNames: ["method", "route"],
    buckets: [0.005, 0.025, 0.1, 0.2, 0.5, 1, 2.5, 10, 30, 120],
    registers: [registry],
  });
  const open = new Gauge({
    name: "soapstone_http_requests_in_flight",
    help: "Requests that have not ended.",
    registers: [registry],
  });
  const jobs = new Gauge({
    name: "soapstone_worker_jobs",
    help: "Jobs that run in a worker thread, or wait for one.",
    labelNames: ["lane", "state"],
    registers: [registry],
  });
  return {
    contentType: registry.contentType,
    count(given, route, status, seconds) {
      const method = METHODS.has(given) ? given : "other";
      requests.inc({ method, route, status });
      durations.observe({ method, route }, seconds);
    },
    text() {
      open.set(load.requests());
      for (const { lane, running, waiting } of load.jobs()) {
        jobs.set({ lane, state: "running" }, running);
        jobs.set({ lane, state: "waiting" }, waiting);
      }
      return registry.metrics();
    },
  };
}

export function checkMetricsAccess(authorization: string | undefined, settings: Settings): ProblemDetails | undefined {
  const { metricsToken } = settings.operations;
  if (metricsToken === undefined) {
    if (settings.loopbackOnly) return undefined;
    return { status: 404, code: "not-found", detail: "Metrics are off. To serve them, set SOAPSTONE_METRICS_TOKEN." };
  }
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  const sent = /^Bearer +(\S+)$/i.exec(authorization ?? "")?.[1] ?? "";
  if (timingSafeEqual(digest(sent), digest(metricsToken))) return undefined;
  return { status: 401, code: "invalid-token", detail: "Send the value of SOAPSTONE_METRICS_TOKEN as a Bearer token." };
}
