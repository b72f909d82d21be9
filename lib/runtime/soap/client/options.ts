import type { Attachment } from "../../attachments/attachment.js";
import type { XmlNode } from "../../codec/nodes.js";
import type { OperationDescriptor, PortDescriptor, ServiceDescriptor, SoapVersion } from "../../descriptors/service.js";
import type { Issue } from "../../errors.js";
import type { Exchange, Transport } from "../../http/transport.js";
import type { AddressingOptions } from "../addressing.js";

/** Header blocks that the contract does not declare: each is one element, as XML text or as a generic node. */
export interface RawSoapHeaders {
  readonly $any?: readonly (string | XmlNode)[] | undefined;
}

export type HttpAuth = { readonly username: string; readonly password: string } | { readonly bearer: string };

/**
 * For a client, and again for each call. A call's options replace the client's, except that `headers`, `soapHeaders`
 * and `namespaces` are merged, `interceptors` and `envelopeHooks` are joined, and both signals apply.
 */
export interface ClientOptions<SoapHeaders = Record<string, unknown>> {
  /** In place of the port's address. */
  readonly endpoint?: string | URL | undefined;
  /** A port's name. By default, the first that has the operation. */
  readonly port?: string | undefined;
  /** By the element's local name. Those of a client go with each operation that declares them. */
  readonly soapHeaders?: (SoapHeaders & RawSoapHeaders) | undefined;
  /** The keys of the `soapHeaders` to mark `mustUnderstand`. */
  readonly mustUnderstand?: readonly string[] | undefined;
  /** HTTP headers. */
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** HTTP Basic or Bearer. */
  readonly auth?: HttpAuth | undefined;
  /** In place of the binding's. */
  readonly soapAction?: string | undefined;
  /** For one attempt, until the last byte of the reply. 60,000 by default; 0 for no limit. */
  readonly timeoutMs?: number | undefined;
  readonly signal?: AbortSignal | undefined;
  /** After decompression. 128 MiB by default. */
  readonly maxReplyBytes?: number | undefined;
  /** In place of the global `fetch`. */
  readonly fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
  /** In place of `fetch` altogether. */
  readonly transport?: Transport | undefined;
  /** `false` sends a request that breaks the schema's rules. */
  readonly validateRequest?: boolean | undefined;
  /** `true` turns a reply's warnings into an `InvalidMessageError`. */
  readonly strictReplies?: boolean | undefined;
  /** Send binary content as MTOM parts. By default, where the port's policy asks. */
  readonly mtom?: boolean | undefined;
  /** Further MIME parts, such as those that swaRef values name. */
  readonly attachments?: readonly Attachment[] | undefined;
  /** WS-Addressing. By default, where the port asks. */
  readonly addressing?: boolean | AddressingOptions | undefined;
  /** The namespace on the wire, by the namespace in the contract. */
  readonly namespaces?: Readonly<Record<string, string>> | undefined;
  /** The first is outermost. */
  readonly interceptors?: readonly Interceptor[] | undefined;
  /** Run in order on a request, and in reverse on its reply. */
  readonly envelopeHooks?: readonly EnvelopeHook[] | undefined;
  /** Further names of elements, attributes and HTTP headers to mask in the exchange, or `false` to mask nothing. */
  readonly maskSecrets?: boolean | readonly string[] | undefined;
}

/** One call, as interceptors see it. To change it, pass a copy on. */
export interface SoapRequest {
  readonly service: ServiceDescriptor;
  readonly port: PortDescriptor;
  readonly operation: OperationDescriptor;
  readonly endpoint: string;
  readonly body: unknown;
  /** Set by `sendEnvelope`: it is sent in place of `body` and `soapHeaders`. */
  readonly envelope?: string | undefined;
  readonly soapHeaders: Readonly<Record<string, unknown>> & RawSoapHeaders;
  /** HTTP headers. */
  readonly headers: Readonly<Record<string, string>>;
  readonly attachments: readonly Attachment[];
  readonly signal: AbortSignal | undefined;
}

export interface SoapResponse<Body = unknown, SoapHeaders = Record<string, unknown>> {
  readonly body: Body;
  /** SOAP headers by local name; those that the operation does not declare are in `$any`. */
  readonly headers: SoapHeaders & { readonly $any?: XmlNode[] };
  /** Where the reply strays from the schema. */
  readonly warnings: readonly Issue[];
  /** The MIME parts that are not already in `body`, such as those that swaRef values name. */
  readonly attachments: readonly Attachment[];
  readonly exchange: Exchange;
}

export type Invoke = (request: SoapRequest) => Promise<SoapResponse>;
export type Interceptor = (next: Invoke) => Invoke;

/** One object serves a request and its reply, so a hook can key its state on it. */
export interface EnvelopeContext {
  readonly soapVersion: SoapVersion;
  readonly port: PortDescriptor;
  readonly operation: OperationDescriptor;
  readonly endpoint: string;
}

/** Works on the envelope as it is on the wire, but with MTOM content inline as base64, as signatures require. */
export interface EnvelopeHook {
  outgoing?(envelope: string, context: EnvelopeContext): string | Promise<string>;
  /** Sees faults too. Only what it returns is decoded. */
  incoming?(envelope: string, context: EnvelopeContext): string | Promise<string>;
}
