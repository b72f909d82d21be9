import { workerData } from "node:worker_threads";
import { type BundleLimits, DEFAULT_LIMITS, setThreadLimits } from "../../compiler/bundle/limits.js";
import { DEFAULT_XML_LIMITS, setXmlLimits } from "../../runtime/xml/limits.js";
import { inMegabytes, LIMIT_VARIABLES, setBy } from "../limits/settings.js";
import type { ProblemDetails } from "../problem.js";
import type { JobName, Task, WorkerSettings } from "./protocol.js";

export const { limits }: WorkerSettings = workerData;

export const bundleLimits: BundleLimits = {
  maxBytes: limits.unpackedBytes,
  maxFiles: limits.files,
  maxDepth: limits.depth,
};

/** What was accepted once must still open after the operator has lowered a limit. */
const STORED_LIMITS: BundleLimits = {
  maxBytes: Infinity,
  maxFiles: Infinity,
  maxDepth: Math.max(limits.depth, DEFAULT_LIMITS.maxDepth),
};
const READS_STORED: readonly JobName[] = [
  "recompile",
  "lintSources",
  "findDeclaration",
  "generatedFrom",
  "generate",
  "compareContracts",
  "compareCode",
];

/** A thread runs one job at a time, so its defaults reach every reader that the job uses, however deep. */
export function applyLimits({ name, input }: Task): void {
  const readsStored = READS_STORED.includes(name);
  const onContract = typeof input === "object" && input !== null && "contract" in input;
  setThreadLimits(readsStored || onContract ? STORED_LIMITS : bundleLimits);
  setXmlLimits({
    maxDepth: readsStored ? STORED_LIMITS.maxDepth : limits.depth,
    entityCharacters: Math.max(limits.entityCharacters, readsStored ? DEFAULT_XML_LIMITS.entityCharacters : 0),
    notes: { depth: ` ${setBy("depth")}`, entities: ` ${setBy("entityCharacters")}` },
  });
}

export function replyRefusal(): string {
  return `The reply passes the limit of ${inMegabytes(limits.replyBytes)}. Ask for less. ${setBy("replyBytes")}`;
}

/** The code of the limit that stopped an XML reader, if one did. */
export function xmlLimitIn(message: string): string | undefined {
  if (message.includes(setBy("depth"))) return "limit-depth";
  return message.includes(setBy("entityCharacters")) ? "limit-entities" : undefined;
}

/** Gives a refusal both the code and the variable of its limit. */
export function withLimitNamed(problem: ProblemDetails): ProblemDetails {
  const { code, detail } = problem;
  const limit = code === "limit-size" ? "unpackedBytes" : code === "limit-files" ? "files" : undefined;
  if (!limit) return { ...problem, code: xmlLimitIn(detail) ?? code };
  return detail.includes(LIMIT_VARIABLES[limit]) ? problem : { ...problem, detail: `${detail} ${setBy(limit)}` };
}
