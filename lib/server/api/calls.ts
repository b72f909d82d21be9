// A request as it is sent, saved and remembered. Types only. `…` stands for /api/v1/projects/{id}.
// Any text in it may hold references: `${name}` to a variable, `${secret:name}` to one of the caller's secrets.
import type { Timings } from "../../runtime/http/transport.js";
import type { ProxySettings, TlsSettings, TransportSettings } from "../../runtime/node/settings.js";
import type { SecuritySettings } from "../../runtime/security/settings.js";
import type { AddressingOptions } from "../../runtime/soap/addressing.js";
import type { CallOutcome, JsonAttachment } from "../../tools/call.js";

export interface OperationChoice {
  readonly operation: string;
  readonly service?: string;
  readonly port?: string;
}

/** The client's own settings, with keys and certificates as PEM or base64. */
export interface CallSettings {
  /** `{ username, password }`, `{ bearer }` or `{ ntlm }`. */
  readonly auth?: TransportSettings["auth"];
  readonly security?: SecuritySettings | undefined;
  readonly tls?: TlsSettings | undefined;
  /** `false` for none. By default a local server uses its environment's. */
  readonly proxy?: ProxySettings | false | undefined;
  readonly compressRequests?: boolean | undefined;
  readonly compressReplies?: boolean | undefined;
  /** Within the call: across its redirects and NTLM's handshake. */
  readonly cookies?: boolean | undefined;
  readonly mtom?: boolean | undefined;
  readonly addressing?: boolean | AddressingOptions | undefined;
  readonly soapAction?: string | undefined;
  readonly mustUnderstand?: readonly string[] | undefined;
  readonly namespaces?: Readonly<Record<string, string>> | undefined;
  readonly strictReplies?: boolean | undefined;
  /** Further names of elements, attributes and HTTP headers that hold secrets. */
  readonly maskSecrets?: readonly string[] | undefined;
}

export interface RequestContent extends OperationChoice {
  readonly data?: unknown;
  readonly soapHeaders?: Readonly<Record<string, unknown>>;
  /** A whole envelope, sent in place of `data` and `soapHeaders`. */
  readonly envelope?: string;
  readonly attachments?: readonly JsonAttachment[];
  readonly endpoint?: string;
  /** HTTP headers. */
  readonly headers?: Readonly<Record<string, string>>;
  readonly settings?: CallSettings;
  /** 30,000 unless given; at most 300,000. */
  readonly timeoutMs?: number;
  /** `false` sends an invalid request on purpose. */
  readonly validateRequest?: boolean;
}

export type BodyForm = "text" | "bytes" | "xml";

/** POST …/call. Closing the connection cancels the call. References are read only with `environment` or `variables`. */
export interface CallRequest extends RequestContent {
  /** An environment's id. */
  readonly environment?: string;
  /** They win over the environment's. */
  readonly variables?: Readonly<Record<string, string>>;
  /** The forms to give the two HTTP bodies in. `["text"]` by default. */
  readonly forms?: readonly BodyForm[];
  /** `false` keeps the call out of the history. */
  readonly history?: boolean;
}

export interface HttpMessageView {
  readonly headers: Readonly<Record<string, string>>;
  /** The form `text`: decoded, with secrets masked by name. Empty unless asked for. */
  readonly body: string;
  /** The form `bytes`, in base64. A live reply's are exact, unless `redacted` is set. */
  readonly bytes?: string;
  /** The form `xml`: the envelope alone, indented. Absent where the body is not XML. */
  readonly xml?: string;
  /** In bytes, before compression. */
  readonly size: number;
}

/** 200 from POST …/call, also for a fault or a failed call. `request` is absent where nothing was sent. */
export interface CallView {
  readonly outcome: CallOutcome;
  readonly durationMs?: number;
  readonly timings?: Timings;
  readonly request?: HttpMessageView & { readonly method: string; readonly url: string };
  readonly response?: HttpMessageView & { readonly status: number; readonly statusText: string };
  /** The reply held a secret, and `***` stands in its place. */
  readonly redacted?: boolean;
  /** With an error of the kind `secret`: what the caller has yet to store. */
  readonly missingSecrets?: readonly SecretKey[];
  /** The request with references in place of the secrets typed into it, where references were read and the history has it. */
  readonly remembered?: { readonly id: string; readonly request: RequestContent };
}

/** Where a secret may go. */
export interface SecretScope {
  readonly origin: string;
  /** The origin of the proxy that calls go through, or "". Another proxy could read the secret, so it is not sent. */
  readonly proxy: string;
}

/** PUT …/secrets takes this and a `value`; DELETE …/secrets takes it as the query. Both answer 204. */
export interface SecretKey extends SecretScope {
  readonly name: string;
}

/** GET …/secrets: the caller's own. No route gives a value. */
export interface SecretList {
  readonly secrets: readonly SecretKey[];
}

export interface SavedListing extends OperationChoice {
  readonly id: string;
  readonly name: string;
  /** Rises with each change. */
  readonly version: number;
}

/** GET …/requests */
export interface SavedList {
  readonly requests: readonly SavedListing[];
}

/** GET …/requests/{id}. POST …/requests and PUT …/requests/{id} take `{ name, request, environment?, version? }`. */
export interface SavedView extends SavedListing {
  readonly request: RequestContent;
}

export interface HistoryListing extends OperationChoice {
  readonly id: string;
  readonly createdAt: string;
  readonly ending: "result" | "fault" | "error";
  readonly url: string;
  readonly status?: number;
  readonly durationMs?: number;
}

/** GET …/history: the caller's own, newest first. DELETE clears it. */
export interface HistoryList {
  readonly calls: readonly HistoryListing[];
  /** How many calls are kept. */
  readonly limit: number;
}

/** GET …/history/{id}. To replay it, POST `request` to …/call with `variables`. */
export interface HistoryView extends HistoryListing {
  /** Absent where it was too large to keep. */
  readonly request?: RequestContent;
  /** Those that the call used, as they were then. */
  readonly variables: Readonly<Record<string, string>>;
  /** Absent where it was too large to keep. */
  readonly answer?: CallView;
}

/** POST …/environments and PUT …/environments/{id} take `{ name, variables, version? }`. */
export interface EnvironmentView {
  readonly id: string;
  readonly name: string;
  readonly version: number;
  readonly variables: Readonly<Record<string, string>>;
}

/** GET …/environments */
export interface EnvironmentList {
  readonly environments: readonly EnvironmentView[];
}

/** POST …/call/code takes what …/call does, and sends nothing. Environment variables stand for secrets. */
export interface CallCode {
  readonly typescript: string;
  readonly curl: string;
}
