import type { SoapFault } from "../errors.js";
import type { OperationTypes, UntypedOperations } from "../service.js";
import type { ClientOptions, SoapResponse } from "./options.js";

/** The input may be left out where it has no required member. */
type CallArguments<Types extends OperationTypes> =
  Record<never, never> extends Types["input"]
    ? [input?: Types["input"], options?: ClientOptions<Types["requestHeaders"]>]
    : [input: Types["input"], options?: ClientOptions<Types["requestHeaders"]>];

/** The declared faults of an operation, as a union that `faultName` tells apart. */
export type DeclaredFault<Faults, Name extends keyof Faults = keyof Faults> = Name extends string
  ? SoapFault<Name, Faults[Name]>
  : never;

export interface Method<Types extends OperationTypes> {
  (...call: CallArguments<Types>): Promise<Types["output"]>;
  /** Makes the same call, and gives SOAP headers, warnings, attachments and the exchange too. */
  withResponse(...call: CallArguments<Types>): Promise<SoapResponse<Types["output"], Types["responseHeaders"]>>;
  /** The envelope that the call would send, with binary content inline. Interceptors do not run. */
  buildEnvelope(...call: CallArguments<Types>): Promise<string>;
  /** Sends an envelope unchecked, and reads the reply as this operation's. */
  sendEnvelope(
    envelope: string,
    options?: ClientOptions<unknown>,
  ): Promise<SoapResponse<Types["output"], Types["responseHeaders"]>>;
  /** Whether an error is a fault that this operation declares, or the one with the given name. */
  isFault<Name extends keyof Types["faults"] = keyof Types["faults"]>(
    error: unknown,
    name?: Name,
  ): error is DeclaredFault<Types["faults"], Name>;
}

export type Client<Operations = UntypedOperations> = {
  readonly [Key in keyof Operations]: Operations[Key] extends OperationTypes ? Method<Operations[Key]> : never;
};

/** The request headers of all operations together. */
export type ServiceHeaders<Operations> = {
  [Key in keyof Operations]: (
    headers: Operations[Key] extends OperationTypes ? Operations[Key]["requestHeaders"] : unknown,
  ) => void;
}[keyof Operations] extends (headers: infer Headers) => void
  ? Headers
  : never;
