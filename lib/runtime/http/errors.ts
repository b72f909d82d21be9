import { SoapstoneError } from "../errors.js";
import type { Exchange } from "./transport.js";

export interface CallErrorOptions {
  readonly exchange?: Exchange | undefined;
  readonly cause?: unknown;
}

/** The service could not be reached, or did not answer with SOAP. */
export class TransportError extends SoapstoneError {
  static override readonly soapstoneClass: string = "TransportError";
  override name = "TransportError";
  declare readonly kind: "transport";
  readonly exchange: Exchange | undefined;

  constructor(message: string, options: CallErrorOptions = {}) {
    super("transport", message, options);
    this.exchange = options.exchange;
  }

  /** The HTTP status, where a response came. */
  get status(): number | undefined {
    return this.exchange?.response?.status;
  }
}

export class ReplyTooLarge extends TransportError {
  static override readonly soapstoneClass: string = "ReplyTooLarge";

  constructor(limit: number) {
    super(`The reply is larger than ${limit} bytes. Ask for less, or raise maxReplyBytes.`);
  }
}

/** No whole reply came within `timeoutMs`. The service may have done the work all the same. */
export class TimeoutError extends SoapstoneError {
  static override readonly soapstoneClass: string = "TimeoutError";
  override name = "TimeoutError";
  declare readonly kind: "timeout";
  readonly exchange: Exchange | undefined;

  constructor(message: string, options: CallErrorOptions = {}) {
    super("timeout", message, options);
    this.exchange = options.exchange;
  }
}

/** The caller's signal ended the call. Its reason is the `cause`. */
export class AbortError extends SoapstoneError {
  static override readonly soapstoneClass: string = "AbortError";
  override name = "AbortError";
  declare readonly kind: "aborted";
  readonly exchange: Exchange | undefined;

  constructor(options: CallErrorOptions = {}) {
    super("aborted", "The call was aborted.", options);
    this.exchange = options.exchange;
  }
}
