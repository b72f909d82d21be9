import type { Attachment } from "../../attachments/attachment.js";
import type { XmlNode } from "../../codec/nodes.js";
import type { OperationDescriptor, PortDescriptor, SoapVersion } from "../../descriptors/service.js";
import type { Issue } from "../../errors.js";
import type { AddressOptions } from "../../http/public-address.js";
import type { Fault, SoapFault } from "../errors.js";
import type { OperationTypes, UntypedOperation, UntypedOperations } from "../service.js";

export type Handler = (request: Request) => Promise<Response>;

export type FaultOptions = Partial<Pick<Fault, "code" | "subcodes" | "reason" | "node" | "role">>;

/** What an implementation may add to its reply, or to its fault. */
export interface ReplySettings<SoapHeaders = Record<string, unknown>> {
  soapHeaders: Partial<SoapHeaders> & { $any?: readonly (XmlNode | string)[] };
  /** HTTP headers. */
  readonly headers: Headers;
  /** For swaRef elements, and loose ones. */
  readonly attachments: Attachment[];
}

export interface CallContext<Types extends OperationTypes = UntypedOperation> {
  /** The name of the client's method: the operation's, or `name$2` for a later overload. */
  readonly name: string;
  readonly operation: OperationDescriptor;
  readonly port: PortDescriptor;
  /** The request's, and so the reply's. */
  readonly soapVersion: SoapVersion;
  /** Those meant for this node. Undeclared ones are in `$any`. */
  readonly soapHeaders: Types["requestHeaders"] & { readonly $any?: readonly XmlNode[] };
  /** The MIME parts that are not in the input. */
  readonly attachments: readonly Attachment[];
  /** Its body has been read: see `envelope` and `bytes`. */
  readonly request: Request;
  readonly envelope: string;
  /** The HTTP body, decompressed. */
  readonly bytes: Uint8Array;
  /** Where the request strays from the schema. Empty unless `validateRequests` is off. */
  readonly issues: readonly Issue[];
  readonly reply: ReplySettings<Types["responseHeaders"]>;
  /** A declared fault, to be thrown. Its code is `Server` and its reason is its name, unless given. */
  fault<Name extends keyof Types["faults"] & string>(
    name: Name,
    detail: Types["faults"][Name],
    options?: FaultOptions,
  ): SoapFault;
}

// biome-ignore lint/suspicious/noConfusingVoidType: a one-way operation's function returns nothing
type Result<Output> = (Output extends undefined ? void : Output) | Response;

export type OperationFunction<Types extends OperationTypes = UntypedOperation> = (
  input: Types["input"],
  context: CallContext<Types>,
) => Result<Types["output"]> | Promise<Result<Types["output"]>>;

/** A function for each operation. One that is left out answers with a fault. */
export type Implementation<Operations = UntypedOperations> = {
  readonly [Key in keyof Operations]?: Operations[Key] extends OperationTypes
    ? OperationFunction<Operations[Key]>
    : never;
};

export interface HandlerOptions extends AddressOptions {
  /** `false` decodes an invalid request by name, and passes it on with its `issues`. */
  readonly validateRequests?: boolean | undefined;
  /** `false` sends a reply that breaks the schema, where otherwise it is an unexpected error. */
  readonly validateReplies?: boolean | undefined;
  /** Counted before and after decompression. 16 MiB by default. */
  readonly maxRequestBytes?: number | undefined;
  /** By default, those of the service's ports. */
  readonly soapVersions?: readonly SoapVersion[] | undefined;
  /** The actors or roles that this node plays, besides the next and the ultimate receiver. */
  readonly roles?: readonly string[] | undefined;
  /** The undeclared headers that the implementation deals with, as `{namespace}local`; `true` for all. */
  readonly understands?: readonly string[] | true | undefined;
  /** By default, a reply is MTOM where the request was, or the port's policy asks. */
  readonly mtom?: boolean | undefined;
  /** `false` never compresses a response. */
  readonly gzip?: boolean | undefined;
  /** `false` serves no WSDL. */
  readonly wsdl?: boolean | undefined;
  /** Gets each unexpected error, which the caller never sees. `console.error` by default. */
  readonly onError?:
    | ((error: unknown, context: { readonly request: Request; readonly name: string | undefined }) => unknown)
    | undefined;
}
