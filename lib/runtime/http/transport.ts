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
}

/**
 * Sends one request, with a Content-Length, and gives the response whatever its status. It follows no redirect, and
 * stops when `signal` aborts. What it throws becomes the cause of a `TransportError`, unless it is a `SoapstoneError`.
 */
export type Transport = (request: HttpRequest, context: { readonly signal: AbortSignal }) => Promise<TransportResponse>;

/** What went over the wire, with secrets masked. */
export interface Exchange {
  readonly request: HttpRequest;
  /** Left out where no whole response came. */
  readonly response?: HttpResponse;
  readonly durationMs: number;
}
