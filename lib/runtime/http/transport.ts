/** Header names are in lower case, in requests and responses alike. */
export type HttpHeaders = Record<string, string>;

export interface HttpRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: HttpHeaders;
  readonly body: Uint8Array;
}

export interface HttpResponse {
  readonly status: number;
  readonly statusText: string;
  readonly headers: HttpHeaders;
  readonly body: Uint8Array;
}

export interface TransportResponse extends Omit<HttpResponse, "body"> {
  /** Already decompressed. Pieces let the client stop reading at its cap on the size of a reply. */
  readonly body: Uint8Array | AsyncIterable<Uint8Array>;
  /** The request's headers as they went out, where the transport added its own. */
  readonly sentHeaders?: HttpHeaders;
  readonly timings?: Timings;
}

/** Where the time of an exchange went. */
export interface Timings {
  /** The name's look-up, TCP, and a proxy's tunnel. */
  readonly connectMs: number;
  readonly tlsMs: number;
  /** From the start of sending until the reply's headers. */
  readonly waitMs: number;
  readonly downloadMs: number;
  readonly reusedConnection: boolean;
}

export interface TransportContext {
  readonly signal: AbortSignal;
  /** For a transport that reads the whole reply itself. */
  readonly maxReplyBytes?: number;
  /** The caller reads a 2xx body piece by piece, under its own limits. */
  readonly stream?: boolean;
}

/**
 * Sends one request, with a Content-Length, and gives the response whatever its status. It follows no redirect, and
 * stops when `signal` aborts. What it throws becomes the cause of a `TransportError`, unless it is a `SoapstoneError`.
 */
export type Transport = (request: HttpRequest, context: TransportContext) => Promise<TransportResponse>;

/** What went over the wire, with secrets masked. */
export interface Exchange {
  readonly request: HttpRequest;
  /** Left out where no whole response came. */
  readonly response?: HttpResponse;
  readonly durationMs: number;
  /** Where the transport measures them. */
  readonly timings?: Timings;
}
