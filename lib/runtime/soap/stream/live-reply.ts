import type { MessageDescriptor } from "../../descriptors/service.js";
import { SoapstoneError } from "../../errors.js";
import { TransportError } from "../../http/errors.js";
import { parseMediaType } from "../../http/media-type.js";
import { withExchange } from "../../http/send.js";
import type { Exchange, Transport } from "../../http/transport.js";
import { XmlEncodingError } from "../../xml/charset.js";
import { XmlSyntaxError } from "../../xml/syntax-error.js";
import { DEFAULT_MAX_REPLY_BYTES, DEFAULT_TIMEOUT_MS, transmit, transportOf } from "../client/method.js";
import type { SoapResponse } from "../client/options.js";
import { readReply } from "../client/read-reply.js";
import type { Call } from "../client/write-request.js";
import { EnvelopeError } from "../errors.js";
import { Connection } from "./connection.js";
import { NotStreamable } from "./not-streamable.js";
import { type ItemPath, resolvePath } from "./path.js";
import { StreamedEnvelope } from "./streamed-envelope.js";

/**
 * One attempt at a streamed call. Up to its first item it is an ordinary exchange, whose bytes are kept: a reply that
 * turns out to be a fault, or anything else that cannot be streamed, is then read as an ordinary call reads it.
 */
export class LiveReply {
  readonly path: ItemPath;
  /** Set where `start` gave the whole reply. */
  readWhole: string | undefined;
  /** Set once the reply has ended well. */
  rest: Pick<SoapResponse, "body" | "headers" | "warnings"> | undefined;
  readonly #call: Call;
  readonly #clientSignal: AbortSignal | undefined;
  readonly #connection: Connection;
  readonly #limit: number;
  #envelope: StreamedEnvelope | undefined;
  #exchange: Exchange | undefined;
  /** Thrown once the items before it have been taken. */
  #failure: unknown;

  constructor(call: Call, clientSignal: AbortSignal | undefined, path: string, closed: AbortSignal) {
    this.path = resolvePath(call.schema, call.context.operation, path);
    this.#call = call;
    this.#clientSignal = clientSignal;
    this.#connection = new Connection([call.request.signal, clientSignal, closed].filter((signal) => !!signal));
    this.#limit = call.options.maxReplyBytes ?? DEFAULT_MAX_REPLY_BYTES;
  }

  /** Sends the request. Of a reply that is being streamed, the response has no body and no warnings yet. */
  async start(): Promise<SoapResponse> {
    const call = this.#call;
    try {
      const options = { ...call.options, transport: this.#transport(transportOf(call.options)) };
      const { response, exchange } = await transmit({ ...call, options }, this.#clientSignal);
      this.#exchange = exchange;
      const envelope = this.#envelope;
      if (envelope?.items.length === 0) throw withExchange(this.#failure, exchange);
      if (envelope) return { body: {}, headers: envelope.headers, warnings: [], attachments: [], exchange };
      this.#connection.close(true);
      return await readReply(call, response, exchange);
    } catch (error) {
      this.#connection.close(this.#exchange !== undefined && !this.#envelope);
      if (!this.#exchange && error instanceof TransportError) this.throwIfAborted();
      throw error;
    }
  }

  /** The next items, or none at the end. */
  async more(): Promise<unknown[]> {
    const envelope = this.#envelope as StreamedEnvelope;
    const url = this.#exchange?.request.url ?? "";
    try {
      while (envelope.items.length === 0 && !this.rest) {
        if (this.#failure !== undefined) throw this.#failure;
        const piece = await this.#connection.nextWithin(this.#call.options.timeoutMs ?? DEFAULT_TIMEOUT_MS, url);
        try {
          if (piece) envelope.write(piece);
          else this.rest = envelope.end();
          if (envelope.held > this.#limit) throw this.#tooLarge("One item, or all that is not an item, is");
        } catch (error) {
          this.#failure = error;
        }
        if (!piece || this.#failure !== undefined) this.#connection.close(!piece);
      }
      return envelope.items.splice(0);
    } catch (error) {
      this.close();
      throw this.#explained(error, url);
    }
  }

  throwIfAborted(): void {
    try {
      this.#connection.throwIfAborted();
    } catch (error) {
      throw this.#exchange ? withExchange(error, this.#exchange) : error;
    }
  }

  close(): void {
    this.#connection.close(this.rest !== undefined || (this.#exchange !== undefined && !this.#envelope));
  }

  #transport(inner: Transport): Transport {
    return async (request, context) => {
      const connection = this.#connection;
      connection.throwIfAborted();
      const answer = await inner(request, { ...context, signal: connection.signal, stream: true });
      if (answer.status < 200 || answer.status >= 300) return answer;
      connection.attach(answer.body);
      return { ...answer, body: this.#untilFirstItem(answer.headers["content-type"]) };
    };
  }

  async *#untilFirstItem(contentType = ""): AsyncGenerator<Uint8Array> {
    const call = this.#call;
    const message = call.context.operation.output as MessageDescriptor;
    const { type, parameters } = parseMediaType(contentType);
    const envelope = new StreamedEnvelope(call, message, this.path, parameters.get("charset"));
    let reason: string | undefined;
    if (call.options.envelopeHooks?.some((hook) => hook.incoming)) reason = "an envelope hook must see all of it";
    else if (type.startsWith("multipart/") || message.mimeParts) reason = "it is a MIME message";
    let size = 0;
    for (let piece = await this.#connection.next(); piece; piece = await this.#connection.next()) {
      size += piece.length;
      if (size > this.#limit) {
        throw this.#tooLarge(
          reason ? `The reply cannot be streamed, since ${reason}, and is` : "What precedes the first item is",
        );
      }
      yield piece;
      if (reason) continue;
      try {
        envelope.write(piece);
      } catch (error) {
        if (error instanceof NotStreamable) reason = error.message;
        else if (envelope.items.length === 0 && isUnreadable(error)) reason = `its start is no SOAP (${error.message})`;
        else this.#failure = error;
      }
      if (!reason && (envelope.items.length > 0 || this.#failure !== undefined)) {
        this.#envelope = envelope;
        return;
      }
    }
    this.readWhole = reason ?? "it ended before an item did";
  }

  #tooLarge(subject: string): Error {
    return new TransportError(`${subject} larger than ${this.#limit} bytes. Ask for less, or raise maxReplyBytes.`);
  }

  #explained(cause: unknown, url: string): unknown {
    let error = cause;
    if (cause instanceof NotStreamable) {
      const remedy = "Make an ordinary call, which can read it.";
      error = new TransportError(`The rest of the reply from ${url} cannot be streamed: ${cause.message}. ${remedy}`);
    } else if (isUnreadable(cause)) {
      const place = cause instanceof XmlSyntaxError ? ` (line ${cause.line}, column ${cause.column})` : "";
      error = new TransportError(`The rest of the reply from ${url} cannot be read${place}. ${cause.message}`, {
        cause,
      });
    }
    return error instanceof SoapstoneError && this.#exchange ? withExchange(error, this.#exchange) : error;
  }
}

function isUnreadable(error: unknown): error is Error {
  return error instanceof XmlSyntaxError || error instanceof XmlEncodingError || error instanceof EnvelopeError;
}
