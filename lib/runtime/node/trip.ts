import type { Socket } from "node:net";
import type { Readable } from "node:stream";
import type { HttpHeaders, HttpResponse, Timings } from "../http/transport.js";
import type { Cookies } from "./cookies.js";
import type { Route } from "./route.js";

/** One request, ready for the wire. */
export interface Trip {
  readonly route: Route;
  readonly method: string;
  readonly headers: HttpHeaders;
  readonly body: Uint8Array;
  readonly signal: AbortSignal;
  readonly maxReplyBytes: number;
  /** A 2xx body is left unread, in `rest`. */
  readonly stream: boolean;
  /** Each step adds its own time. */
  readonly timings: { -readonly [Key in keyof Timings]: Timings[Key] };
  readonly cookies: Cookies | undefined;
}

/** Its body is still compressed. */
export interface Reply extends HttpResponse {
  readonly sentHeaders: HttpHeaders;
  readonly socket: Socket;
  readonly rest: Readable | undefined;
}
