export { type Attachment, createAttachment, findAttachment } from "../attachments/attachment.js";
export { AbortError, TimeoutError, TransportError } from "../http/errors.js";
export { fetchTransport } from "../http/fetch-transport.js";
export type {
  Exchange,
  HttpHeaders,
  HttpRequest,
  HttpResponse,
  Timings,
  Transport,
  TransportContext,
  TransportResponse,
} from "../http/transport.js";
export type { AddressingOptions } from "./addressing.js";
export { createClient } from "./client/create-client.js";
export { isTransient, type LogEntry, logging, type RetryOptions, retry } from "./client/interceptors.js";
export type * from "./client/options.js";
export type * from "./client/types.js";
export { EnvelopeError, type Fault, InvalidMessageError, SoapFault } from "./errors.js";
export { createHandler, handlerWithDocuments } from "./server/create-handler.js";
export type * from "./server/types.js";
export type * from "./service.js";
export { streamReply } from "./stream/stream-reply.js";
export type * from "./stream/types.js";
