import type { XmlNode } from "../codec/nodes.js";
import { type Issue, isInstance, SoapstoneError, ValidationError } from "../errors.js";
import type { Exchange } from "../http/transport.js";

/** A fault of either SOAP version. */
export interface Fault<Name extends string | undefined = string | undefined, Detail = unknown> {
  /** `{namespace}local` */
  readonly code: string;
  /** SOAP 1.2 only; outermost first. */
  readonly subcodes?: readonly string[] | undefined;
  readonly reason: string;
  /** `faultactor`, or SOAP 1.2's `Node`. */
  readonly node?: string | undefined;
  readonly role?: string | undefined;
  /** The fault's name in the WSDL, where the operation declares it. */
  readonly faultName?: Name | undefined;
  /** The typed value for a declared fault; otherwise the detail's text, or its generic nodes. */
  readonly detail?: Detail | undefined;
  /** All that the detail holds, declared or not. */
  readonly detailNodes?: readonly (XmlNode | string)[] | undefined;
}

export interface FaultContext {
  readonly headers?: Record<string, unknown>;
  readonly warnings?: readonly Issue[];
  readonly exchange?: Exchange;
}

/** The service answered with a fault. A method's `isFault` narrows it to those that the operation declares. */
export class SoapFault<Name extends string | undefined = string | undefined, Detail = unknown> extends SoapstoneError {
  static override readonly soapstoneClass: string = "SoapFault";
  override name = "SoapFault";
  declare readonly kind: "fault";
  readonly code: string;
  readonly subcodes: readonly string[];
  readonly reason: string;
  readonly node: string | undefined;
  readonly role: string | undefined;
  readonly faultName: Name;
  readonly detail: Detail;
  readonly detailNodes: readonly (XmlNode | string)[];
  /** The SOAP headers that came with it. */
  readonly headers: Record<string, unknown>;
  readonly warnings: readonly Issue[];
  readonly exchange: Exchange | undefined;

  /** Without this, `instanceof` would narrow the type parameters to an unchecked type. */
  static override [Symbol.hasInstance](value: unknown): value is SoapFault {
    // biome-ignore lint/complexity/noThisInStatic: a subclass must test for itself
    return isInstance(value, this);
  }

  constructor(fault: Fault<Name, Detail>, context: FaultContext = {}) {
    super("fault", fault.reason || `The service answered with the fault ${fault.code}.`);
    this.code = fault.code;
    this.subcodes = fault.subcodes ?? [];
    this.reason = fault.reason;
    this.node = fault.node;
    this.role = fault.role;
    this.faultName = fault.faultName as Name;
    this.detail = fault.detail as Detail;
    this.detailNodes = fault.detailNodes ?? [];
    this.headers = context.headers ?? {};
    this.warnings = context.warnings ?? [];
    this.exchange = context.exchange;
  }
}

/** A request that was refused before it was sent, or under `strictReplies` a reply that strays from the schema. */
export class InvalidMessageError extends ValidationError {
  static override readonly soapstoneClass: string = "InvalidMessageError";
  readonly direction: "request" | "reply";
  /** Undefined for a request, since nothing was sent. */
  readonly exchange: Exchange | undefined;

  constructor(direction: "request" | "reply", issues: readonly Issue[], exchange?: Exchange) {
    super(`The ${direction}`, issues);
    this.direction = direction;
    this.exchange = exchange;
  }
}

/** Well-formed XML that cannot be read as a SOAP message. */
export class EnvelopeError extends SoapstoneError {
  static override readonly soapstoneClass: string = "EnvelopeError";
  override name = "EnvelopeError";
  declare readonly kind: "envelope";

  constructor(message: string) {
    super("envelope", message);
  }
}
