import { type Attachment, percentDecoded } from "../../runtime/attachments/attachment.js";
import { joinMimeParts } from "../../runtime/attachments/mime-parts.js";
import { unpack } from "../../runtime/attachments/read-multipart.js";
import { toJson } from "../../runtime/codec/json.js";
import type { Issue } from "../../runtime/errors.js";
import { maskExchange, secretNames } from "../../runtime/http/mask.js";
import { parseMediaType } from "../../runtime/http/media-type.js";
import type { HttpHeaders, HttpRequest, HttpResponse } from "../../runtime/http/transport.js";
import { toBase64 } from "../../runtime/values/binary.js";
import { decodeXmlBytes } from "../../runtime/xml/charset.js";
import type { Contract } from "../contract.js";
import { type EnvelopeQuery, parseEnvelope } from "../envelope.js";
import type { FaultOutcome } from "../message-json.js";
import type { AnsweredBy, Played } from "./play.js";

export const MASK = "***";

export interface RecordedMessage {
  readonly headers: HttpHeaders;
  /** The body as text. Only its start, where `truncated` is set. */
  readonly body: string;
  /** In bytes, after decompression. */
  readonly size: number;
  readonly truncated?: true;
  /** The envelope of a multipart body, with the MTOM parts written into it. */
  readonly envelope?: string;
  /** In the JSON form. Absent where the body is no message of the contract, and `problem` says why. */
  readonly decoded?: {
    readonly data: unknown;
    readonly soapHeaders: Record<string, unknown>;
    readonly fault?: FaultOutcome;
    readonly issues: readonly Issue[];
  };
  readonly problem?: string;
}

/** A request and its answer, with secrets masked. */
export interface RecordedExchange {
  readonly operation?: string;
  readonly service?: string;
  readonly request: RecordedMessage;
  readonly response: RecordedMessage & { readonly status: number };
}

export interface MockExchange extends RecordedExchange {
  readonly answeredBy: AnsweredBy;
  /** The name of the rule that matched, or `Rule 3`. */
  readonly rule?: string;
  /** With the rule's delay. */
  readonly durationMs: number;
}

export function mockExchange(
  contract: Contract,
  request: HttpRequest,
  { response, answeredBy, rule, delayMs, operation, service }: Played,
  elapsedMs: number,
  maxBytes?: number,
): MockExchange {
  const recorded = recordExchange(contract, { request, response }, { operation, service }, maxBytes);
  return { answeredBy, ...(rule !== undefined && { rule }), durationMs: Math.round(elapsedMs + delayMs), ...recorded };
}

type Message = Pick<HttpResponse, "headers" | "body">;

/** A body above `maxBytes` is cut there, and not decoded. */
export function recordExchange(
  contract: Contract,
  exchange: { request: HttpRequest; response: HttpResponse },
  { operation: known, service }: Pick<EnvelopeQuery, "operation" | "service"> = {},
  maxBytes: number = Infinity,
): RecordedExchange {
  const masked = maskExchange({ ...exchange, durationMs: 0 }, secretNames([]));
  const { operation = known, ...request } = read(contract, masked.request, { operation: known, service }, maxBytes);
  const query = { operation, service, direction: "output" } as const;
  const { operation: _, ...response } = read(contract, masked.response ?? exchange.response, query, maxBytes);
  return {
    ...(operation !== undefined && { operation }),
    ...(service !== undefined && contract.services.length > 1 && { service }),
    request,
    response: { ...response, status: exchange.response.status },
  };
}

function read(
  contract: Contract,
  { headers, body: bytes }: Message,
  query: EnvelopeQuery,
  maxBytes: number,
): RecordedMessage & { operation?: string } {
  const raw = { headers, body: textOf(bytes.subarray(0, maxBytes), headers["content-type"]), size: bytes.length };
  if (bytes.length > maxBytes) return { ...raw, truncated: true, problem: "It is too large to keep whole." };
  if (bytes.length === 0) return { ...raw, problem: "It has no body." };
  let whole: RecordedMessage = raw;
  try {
    const { root, attachments } = unpack(bytes, headers["content-type"]);
    const unused = new Set(attachments);
    if (root.data !== bytes) whole = { ...raw, envelope: withParts(textOf(root.data, root.contentType), unused) };
    const { operation, soapVersion: _, ...parsed } = parseEnvelope(contract, query, whole.envelope ?? raw.body);
    const message = contract.findOperation({ ...query, operation }).operation[query.direction ?? "input"];
    const data = message ? toJson(joinMimeParts(message, parsed.data, unused, parsed.issues)) : parsed.data;
    // A mask in place of a number is no fault of the message.
    const issues = parsed.issues.filter(({ message }) => !message.includes(`"${MASK}"`));
    return { ...whole, operation, decoded: { ...parsed, data, issues } };
  } catch (error) {
    if (!(error instanceof Error && "kind" in error)) throw error;
    return { ...whole, problem: error.message };
  }
}

function textOf(bytes: Uint8Array, contentType: string | undefined): string {
  try {
    return decodeXmlBytes(bytes, parseMediaType(contentType).parameters.get("charset")).text;
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

function withParts(xml: string, unused: Set<Attachment>): string {
  const parts = new Map([...unused].map((part) => [percentDecoded(part.contentId), part]));
  const include = /<(?:[\w.-]+:)?Include\s[^<>]*?href=["']cid:([^"'<>]*)["'][^<>]*>(?:\s*<\/(?:[\w.-]+:)?Include>)?/g;
  return xml.replace(include, (whole, id: string) => {
    const part = parts.get(percentDecoded(id));
    // Once each, or a small message could name one part until it fills the memory.
    return part && unused.delete(part) ? toBase64(part.data) : whole;
  });
}
