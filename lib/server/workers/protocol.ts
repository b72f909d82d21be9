import type { SourceFile } from "../../compiler/bundle/bundle.js";
import type { LimitSettings } from "../limits/settings.js";
import type { OutboundSettings } from "../outbound/settings.js";
import type { ProblemDetails } from "../problem.js";
import type { JOBS } from "./jobs/index.js";

export type Lane = "build" | "interactive" | "call" | "forward" | "background";

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export interface Task {
  readonly name: JobName;
  readonly input: unknown;
}

/** A thrown error loses its fields between threads, so a problem travels as data. */
export type Reply = { readonly output: unknown } | { readonly problem: ProblemDetails };

export interface WorkerSettings {
  readonly loopbackOnly: boolean;
  readonly allow: OutboundSettings["allow"];
  readonly limits: LimitSettings;
  /** How far the thread stands back from the one that answers requests. */
  readonly niceness: number;
  /** Where this server listens. The port is in shared memory, as threads start before it is known. */
  readonly listening: { readonly host: string; readonly port: Uint16Array };
}

/** Names a compiled contract. `stored` is sent only after the worker has answered `CONTRACT_NOT_LOADED`. */
export interface ContractReference {
  readonly key: string;
  readonly stored?: { readonly compiled: Uint8Array; readonly files: readonly SourceFile[] };
}

export const CONTRACT_NOT_LOADED = "contract-not-loaded";
