import { DEFAULT_LIMITS } from "../../compiler/bundle/limits.js";
import { DEFAULT_XML_LIMITS } from "../../runtime/xml/limits.js";
import type { Environment } from "../environment.js";

export const MEGABYTE = 1024 * 1024;

/** Where 0 is allowed, it means no limit. docs/limits.md says what each one counts. */
export interface LimitSettings {
  readonly uploadBytes: number;
  /** Of all the request bodies that an instance holds at once. */
  readonly bodiesBytes: number;
  readonly unpackedBytes: number;
  readonly files: number;
  readonly entityCharacters: number;
  readonly depth: number;
  readonly jsonValues: number;
  readonly replyBytes: number;
  readonly requestsPerMinute: number;
  readonly addressRequestsPerMinute: number;
  readonly storageBytes: number;
  readonly queue: number;
  readonly interactiveMs: number;
}

export const LIMIT_VARIABLES = {
  uploadBytes: "SOAPSTONE_LIMIT_UPLOAD_MB",
  bodiesBytes: "SOAPSTONE_LIMIT_BODIES_MB",
  unpackedBytes: "SOAPSTONE_LIMIT_UNPACKED_MB",
  files: "SOAPSTONE_LIMIT_FILES",
  entityCharacters: "SOAPSTONE_LIMIT_ENTITY_CHARACTERS",
  depth: "SOAPSTONE_LIMIT_DEPTH",
  jsonValues: "SOAPSTONE_LIMIT_JSON_VALUES",
  replyBytes: "SOAPSTONE_LIMIT_REPLY_MB",
  requestsPerMinute: "SOAPSTONE_LIMIT_REQUESTS_PER_MINUTE",
  addressRequestsPerMinute: "SOAPSTONE_LIMIT_ADDRESS_REQUESTS_PER_MINUTE",
  storageBytes: "SOAPSTONE_LIMIT_STORAGE_MB",
  queue: "SOAPSTONE_LIMIT_QUEUE",
  interactiveMs: "SOAPSTONE_LIMIT_INTERACTIVE_MS",
} as const satisfies Record<keyof LimitSettings, string>;

/** How many people may be busy behind one address. */
const PEOPLE_AT_AN_ADDRESS = 25;

export function readLimitSettings(env: Environment, loopbackOnly: boolean): LimitSettings {
  const read = (limit: keyof LimitSettings, fallback: number, least: 0 | 1 = 1): number =>
    env.integer(LIMIT_VARIABLES[limit], fallback, least);
  const uploadMb = read("uploadBytes", 64);
  const requestsPerMinute = read("requestsPerMinute", loopbackOnly ? 0 : 1200, 0);
  return {
    uploadBytes: uploadMb * MEGABYTE,
    bodiesBytes: read("bodiesBytes", 8 * uploadMb) * MEGABYTE,
    unpackedBytes: read("unpackedBytes", DEFAULT_LIMITS.maxBytes / MEGABYTE) * MEGABYTE,
    files: read("files", DEFAULT_LIMITS.maxFiles),
    entityCharacters: read("entityCharacters", DEFAULT_XML_LIMITS.entityCharacters),
    depth: read("depth", DEFAULT_LIMITS.maxDepth),
    jsonValues: read("jsonValues", loopbackOnly ? 0 : 500_000, 0),
    replyBytes: read("replyBytes", 64) * MEGABYTE,
    requestsPerMinute,
    addressRequestsPerMinute: read("addressRequestsPerMinute", PEOPLE_AT_AN_ADDRESS * requestsPerMinute, 0),
    storageBytes: read("storageBytes", loopbackOnly ? 0 : 500, 0) * MEGABYTE,
    queue: read("queue", 200),
    interactiveMs: read("interactiveMs", loopbackOnly ? 0 : 30_000, 0),
  };
}

/** The sentence that ends a refusal. */
export function setBy(limit: keyof LimitSettings): string {
  return `${LIMIT_VARIABLES[limit]} sets this limit.`;
}

export function inMegabytes(bytes: number): string {
  return `${(bytes / MEGABYTE).toLocaleString("en", { maximumFractionDigits: 1 })} MB`;
}
