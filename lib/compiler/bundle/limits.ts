export interface BundleLimits {
  /** Of all files together, unpacked. */
  readonly maxBytes: number;
  readonly maxFiles: number;
  /** Of the elements in a document. */
  readonly maxDepth: number;
}

const MEGABYTE = 1024 * 1024;

export const DEFAULT_LIMITS: BundleLimits = { maxBytes: 64 * MEGABYTE, maxFiles: 2000, maxDepth: 256 };

let threadLimits: BundleLimits = DEFAULT_LIMITS;

/** Replaces the defaults, for a host that owns the whole thread, as the server does its workers. */
export function setThreadLimits(limits: BundleLimits): void {
  threadLimits = limits;
}

/** Input that cannot be read at all. The code starts with `limit-` where it is too large. */
export class BundleError extends Error {
  override readonly name: string = "BundleError";
  readonly code: string;
  readonly file: string;

  constructor(code: string, message: string, file: string) {
    super(message);
    this.code = code;
    this.file = file;
  }
}

/** Counts files against the limits, before they are read or inflated. */
export class Budget {
  readonly limits: BundleLimits;
  #bytes = 0;
  #files = 0;

  constructor(limits: Partial<BundleLimits> = {}) {
    this.limits = { ...threadLimits, ...limits };
  }

  get bytesLeft(): number {
    return this.limits.maxBytes - this.#bytes;
  }

  spend(file: string, bytes: number, files = 1): void {
    const { maxBytes, maxFiles } = this.limits;
    const remedy = "Leave out what the contract does not need.";
    this.#bytes += bytes;
    this.#files += files;
    if (this.#files > maxFiles) {
      const message = `With ${file}, the bundle passes the limit of ${maxFiles.toLocaleString("en")} files. ${remedy}`;
      throw new BundleError("limit-files", message, file);
    }
    if (this.#bytes > maxBytes) {
      const size = maxBytes % MEGABYTE === 0 ? `${maxBytes / MEGABYTE} MB` : `${maxBytes} bytes`;
      throw new BundleError(
        "limit-size",
        `With ${file}, the bundle passes the limit of ${size} unpacked. ${remedy}`,
        file,
      );
    }
  }
}
